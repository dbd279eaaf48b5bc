/* A customer's transfers and card operations, derived from the day. */

#include "core/cpt-iban.h"
#include "sandbox/users/sbx-users-private.h"

#define MAX_DAYS 31
#define OTHER_BIC "DEMOFRPPXXX"
#define WITHDRAWAL 516
#define WITHDRAWAL_FEE 100

typedef struct
{
  int type;
  gboolean is_credit;
  const char *motif;
  guint most; /* cents */
} Kind;

static const Kind transfers[] = {
  { 506, TRUE, "Salaire", 220000 },
  { 506, TRUE, "Remboursement de frais", 12000 },
  { 507, FALSE, "Loyer", 90000 },
  { 507, FALSE, "Électricité", 14000 },
  { 507, FALSE, "Épargne mensuelle", 30000 },
  { 512, FALSE, "Virement reçu à tort", 8000 },
  { 513, TRUE, "Virement retourné", 8000 },
};

static const Kind card_operations[] = {
  { 505, FALSE, "Épicerie des Halles", 9000 },    { 505, FALSE, "Café de la Gare", 1500 },
  { 505, FALSE, "Librería del Río", 4500 },       { 505, FALSE, "Pharmacie du Marché", 3500 },
  { 504, TRUE, "Rechargement par carte", 20000 }, { 510, FALSE, "Rechargement annulé", 5000 },
  { 511, TRUE, "Avoir du commerçant", 4000 },     { WITHDRAWAL, FALSE, "Retrait", 12000 },
  { 517, TRUE, "Retrait non servi", 6000 },
};

static char *
make_outside_iban (const SbxPerson *person)
{
  return cpt_iban_from_rib ("19998", "00042", person->account_number);
}

static JsonNode *
make_operation (const SbxPerson *person, CptDate day, const Kind *kind, guint hour)
{
  static const int mishaps[] = { 2, 3, 5, 7 };
  guint seed = day * 24 + hour, luck = sbx_pick (seed, person->index, 40);
  g_autofree char *iso = cpt_date_to_iso (day);
  g_autofree char *time = g_strdup_printf ("%sT%02u:%02u:00", iso, hour, luck);
  int status = luck < G_N_ELEMENTS (mishaps) ? mishaps[luck] : SBX_OPERATION_DONE;

  return sbx_json (
      "{'Id':%l,'Amount':%d,'Status':%d,'Type':%d,'OperationDate':%s,'ExecutedDate':%s,'OrderId':%S,'Motif':%s,'AccountId':{'Iban':%s}}",
      (gint64) seed * SBX_MAX_PEOPLE + person->index, 100 + sbx_pick (seed + 1, person->index, kind->most),
      status, kind->type, time, status == SBX_OPERATION_DONE ? time : NULL,
      g_strdup_printf ("%s-%u-%u", person->user_id, day, hour), kind->motif, person->iban);
}

static JsonNode *
make_transfer (const SbxPerson *person, CptDate day)
{
  const Kind *kind = &SBX_PICK (transfers, person->index, day + 1);
  JsonNode *transfer = make_operation (person, day, kind, 8);
  g_autofree char *iban = make_outside_iban (person);

  cpt_json_set_int (transfer, "Direction", kind->is_credit);
  cpt_json_set_string (transfer, "Message", kind->motif);
  cpt_json_set_string (transfer, "Reference", cpt_json_get_string (transfer, "OrderId"));
  cpt_json_set (transfer, "BankAccount",
                sbx_json ("{'DisplayName':%s,'Iban':%S,'Bic':%s}", person->name,
                          g_strdup_printf ("%.4sXXXXXXXXXXXXXXXXXXX%s", iban, iban + strlen (iban) - 4),
                          OTHER_BIC));
  return transfer;
}

static JsonNode *
make_card_operation (const SbxPerson *person, CptDate day)
{
  const Kind *kind = &SBX_PICK (card_operations, person->index, day + 2);
  JsonNode *operation = make_operation (person, day, kind, 13);

  cpt_json_set_int (operation, "Direction", kind->is_credit ? 1 : 2);
  cpt_json_set (operation, "Card",
                sbx_json ("{'AppCardId':%S}", g_strconcat (person->user_id, "-card1", NULL)));
  cpt_json_set_int (operation, "Fee/AmountWithVAT", kind->type == WITHDRAWAL ? WITHDRAWAL_FEE : 0);
  return operation;
}

gboolean
sbx_operation_is_credit (JsonNode *operation)
{
  return cpt_json_get_int (operation, "Direction", 0) == 1;
}

/* Returns: (nullable): NULL for a user who cannot have moved money. */
static const SbxPerson *
find_active (SbxSandbox *sandbox, JsonNode *user)
{
  return cpt_json_get (user, "CBCards") != NULL
             ? sbx_world_find (sandbox->world, cpt_json_get_string (user, "AppUserId"))
             : NULL;
}

JsonNode *
sbx_user_activity (SbxSandbox *sandbox, JsonNode *user, SbxActivity kinds, CptDate from, CptDate to)
{
  const SbxPerson *person = find_active (sandbox, user);
  JsonNode *list = cpt_json_new_array ();
  CptDate today = cpt_date_today ();

  if (person == NULL)
    return list;
  for (CptDate day = MAX (from, person->joined); day <= to && day < today; day = cpt_date_add_days (day, 1))
    {
      if (kinds & SBX_ACTIVITY_TRANSFERS &&
          (cpt_date_day (day) == 1 || sbx_pick (day, person->index, 5) == 0))
        cpt_json_add (list, make_transfer (person, day));
      if (kinds & SBX_ACTIVITY_CARDS && (cpt_date_day (day) == 1 || sbx_pick (day, person->index, 2) == 0))
        cpt_json_add (list, make_card_operation (person, day));
    }
  return list;
}

static void
list_between (SbxRequest *request, JsonNode *user, SbxActivity kind, const char *start, const char *end)
{
  g_autoptr (JsonNode) list =
      sbx_user_activity (request->sandbox, user, kind, cpt_date_from_iso (start), cpt_date_from_iso (end));

  for (guint i = cpt_json_get_length (list); i-- > 0;)
    {
      const char *time = cpt_json_get_string (cpt_json_get_item (list, i), "OperationDate");

      if (strcmp (time, start) < 0 || strcmp (time, end) > 0)
        json_array_remove_element (json_node_get_array (list), i);
    }
  sbx_users_reply (request, SOUP_STATUS_OK, list);
}

static void
list_activity (SbxRequest *request, SbxActivity kind)
{
  g_autoptr (JsonNode) user = sbx_user_require (request);
  const char *start = sbx_request_query (request, "StartDate"), *end = sbx_request_query (request, "EndDate");
  CptDate from = cpt_date_from_iso (start), to = cpt_date_from_iso (end);

  if (user == NULL)
    return;
  if (start == NULL || end == NULL)
    sbx_users_fail (request, SBX_USERS_MISSING);
  else if (from == 0 || to < from)
    sbx_users_fail (request, SBX_USERS_BAD_VALUE);
  else if (cpt_date_days_between (from, to) > MAX_DAYS)
    sbx_reply_refusal (request, SOUP_STATUS_BAD_REQUEST, "La période dépasse 31 jours");
  else
    list_between (request, user, kind, start, end);
}

void
sbx_users_list_transfers (SbxRequest *request)
{
  list_activity (request, SBX_ACTIVITY_TRANSFERS);
}

void
sbx_users_list_card_operations (SbxRequest *request)
{
  list_activity (request, SBX_ACTIVITY_CARDS);
}

void
sbx_users_list_bank_accounts (SbxRequest *request)
{
  g_autoptr (JsonNode) user = sbx_user_require (request);
  g_autoptr (JsonNode) list = cpt_json_new_array ();
  const SbxPerson *person = find_active (request->sandbox, user);

  if (user == NULL)
    return;
  if (person != NULL && cpt_json_get (user, "BankAccounts") != NULL)
    cpt_json_add (list, sbx_json ("{'Id':%d,'DisplayName':%s,'Bic':%s,'Iban':%S,'IsMine':true,'Status':1}",
                                  person->index + 1, person->name, OTHER_BIC, make_outside_iban (person)));
  sbx_users_reply (request, SOUP_STATUS_OK, list);
}
