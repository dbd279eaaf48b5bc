#include "sandbox/users/sbx-users-private.h"

#define SAVINGS 25000
#define CARD_HOLD 1890
#define FIRST_SAVINGS_ID 500001
#define FIRST_OTHER_ACCOUNT G_GINT64_CONSTANT (20000000000)

static const char *const contacts[] = { "Profile/Email", "Profile/PhoneNumber", "Profile/Alias" };

static char *
format_day (CptDate day, const char *time)
{
  g_autofree char *iso = cpt_date_to_iso (day);

  return g_strconcat (iso, time, NULL);
}

static void
add_account (JsonNode *user, gint64 id, const char *app_id, const char *name, const char *iban, gint64 amount,
             gint64 held)
{
  JsonNode *accounts = cpt_json_get (user, "SubAccounts");

  cpt_json_add (
      accounts,
      sbx_json ("{'Id':%l,'AppAccountId':%s,'Amount':%l,'AccountingBalanceAmount':%l,'DisplayName':%s,"
                "'CreationDate':%j,'IsDefault':%b,'Iban':%s,'IbanHint':%S}",
                id, app_id, amount, amount + held, name, cpt_json_get (user, "OnBoardingDate"),
                cpt_json_get_length (accounts) == 0, iban,
                g_strdup_printf ("%.4sXXXXXXXXXXXXXXXX%s", iban, iban + strlen (iban) - 4)));
  cpt_json_set_int (user, "Amount", cpt_json_get_int (user, "Amount", 0) + amount);
  cpt_json_set_int (user, "AccountingBalanceAmount",
                    cpt_json_get_int (user, "AccountingBalanceAmount", 0) + amount + held);
}

/* @since: (transfer full) */
static JsonNode *
make_user (gint64 number, const char *id, const char *country, char *since)
{
  return sbx_json (
      "{'Id':%l,'AppUserId':%s,'Type':1,'Role':1,'Profile':{},'Amount':0,'AccountingBalanceAmount':0,"
      "'DebtBalance':0,'SubAccounts':[],'BankAccounts':null,'CBCards':null,'Status':1,'Company':null,"
      "'CountryCode':%s,'KycStatus':5,'OnBoardingDate':%S}",
      number, id, country, since);
}

static JsonNode *
invent_profile (const SbxPerson *person)
{
  static const int activities[] = { 21, 22, 31, 34, 37, 38, 42, 43, 47, 52, 54, 55, 62, 64, 77, 84 };

  return sbx_json (
      "{'Civility':%d,'FirstName':%s,'LastName':%s,'BirthName':%s,'Birthdate':%S,'Birthcity':%s,'BirthCountry':%s,"
      "'Address':{'Street':%s,'ZipCode':%s,'City':%s,'Country':%s},'PhoneNumber':%s,'Email':%s,'Alias':%s,"
      "'Picture':{'Href':null},'EconomicActivity':%d}",
      person->is_woman, person->first_name, person->last_name, person->index == SBX_HELENE ? "Lacroix" : NULL,
      format_day (person->birth_date, "T00:00:00"), person->birth_city, person->country, person->street,
      person->zip_code, person->city, person->country, person->phone, person->email, person->alias,
      SBX_PICK (activities, person->index, 20));
}

static void
add_means (SbxSandbox *sandbox, JsonNode *user, const SbxPerson *person)
{
  g_autofree char *href =
      g_strdup_printf ("%s%s/v1.1/users/%s", sandbox->url, sbx_users_service.base, person->user_id);
  int number = person->index + 1;

  if (person->index != SBX_NO_BANK_ACCOUNT)
    cpt_json_set (
        user, "BankAccounts",
        sbx_json ("[{'Id':%d,'Href':%S}]", number, g_strdup_printf ("%s/bankaccounts/%d", href, number)));
  cpt_json_set (user, "CBCards",
                sbx_json ("[{'Id':%d,'AppCardId':%S,'Href':%S}]", number,
                          g_strconcat (person->user_id, "-card1", NULL),
                          g_strdup_printf ("%s/cards/%s-card1", href, person->user_id)));
}

JsonNode *
sbx_user_invent (SbxSandbox *sandbox, const SbxPerson *person)
{
  guint i = person->index;
  JsonNode *user = make_user (SBX_FIRST_INVENTED_ID + i, person->user_id, person->country,
                              format_day (person->joined, "T10:24:00"));
  gint64 savings = i % 7 == 0 && person->balance > SAVINGS ? SAVINGS : 0;

  cpt_json_set (user, "Profile",
                person->status == SBX_STATUS_CLOSED ? cpt_json_new_object () : invent_profile (person));
  cpt_json_set_int (user, "Status", person->status);
  cpt_json_set_int (user, "KycStatus", person->kyc);
  cpt_json_set_int (user, "DebtBalance", person->debt);
  if (person->status == SBX_STATUS_CLOSED)
    return user;
  add_account (user, SBX_FIRST_INVENTED_ID + i, person->user_id, person->name, person->iban,
               person->balance - savings, savings > 0 ? CARD_HOLD : 0);
  if (savings > 0)
    {
      g_autofree char *iban = sbx_world_make_iban (FIRST_OTHER_ACCOUNT + i);
      g_autofree char *id = g_strconcat (person->user_id, "-2", NULL);

      add_account (user, FIRST_SAVINGS_ID + i, id, g_str_equal (person->country, "ES") ? "Ahorro" : "Épargne",
                   iban, savings, 0);
    }
  if (person->kyc == SBX_KYC_STATUS_ACCEPTED)
    {
      cpt_json_set_int (user, "Role", 2 + i % 3);
      add_means (sandbox, user, person);
    }
  if (person->company != NULL)
    {
      cpt_json_set_int (user, "Type", 2);
      cpt_json_set (user, "Company",
                    sbx_json ("{'Name':%s,'Siret':%s}", person->company,
                              i == SBX_COMPANY ? "00000000000018" : "00000000000026"));
    }
  return user;
}

JsonNode *
sbx_user_new (SbxSandbox *sandbox, const char *id, const char *country)
{
  gint64 number = SBX_FIRST_CREATED_ID - 1 + sbx_store_next (sandbox->store, "users");
  JsonNode *user = make_user (number, id, country, sbx_format_time (sbx_now (), SBX_LOCAL_TIME));
  g_autofree char *iban = sbx_world_make_iban (FIRST_OTHER_ACCOUNT + number);

  add_account (user, number, id, NULL, iban, 0, 0);
  return user;
}

JsonNode *
sbx_user_load (SbxSandbox *sandbox, const char *id)
{
  JsonNode *stored = sbx_store_get (sandbox->store, "users", id);
  const SbxPerson *person = sbx_world_find (sandbox->world, id);

  if (stored != NULL || person == NULL || !g_str_equal (person->user_id, id) ||
      person->index >= sbx_world_size (sandbox->world))
    return stored;
  return sbx_user_invent (sandbox, person);
}

JsonNode *
sbx_user_require (SbxRequest *request)
{
  JsonNode *user = sbx_user_load (request->sandbox, request->params[0]);

  if (user == NULL)
    sbx_users_fail (request, SBX_USERS_NOT_FOUND);
  return user;
}

char *
sbx_user_contact_key (const char *value)
{
  if (!cpt_text_is_digits (value) || value[0] != '0')
    return g_ascii_strdown (value != NULL ? value : "", -1);
  return value[1] == '0' ? g_strconcat ("+", value + 2, NULL) : g_strconcat ("+33", value + 1, NULL);
}

/* "users-contacts" tells who last had a contact, so that no check reads every stored user. */
void
sbx_user_save (SbxSandbox *sandbox, JsonNode *user)
{
  sbx_store_put (sandbox->store, "users", cpt_json_get_string (user, "AppUserId"), user);
  for (guint i = 0; i < G_N_ELEMENTS (contacts); i++)
    {
      g_autofree char *key = sbx_user_contact_key (cpt_json_get_string (user, contacts[i]));

      sbx_store_put (sandbox->store, "users-contacts", key, cpt_json_get (user, "AppUserId"));
    }
}

static gboolean
is_held_by (SbxSandbox *sandbox, const char *holder, const char *path, const char *key)
{
  g_autoptr (JsonNode) user = sbx_user_load (sandbox, holder);
  g_autofree char *held = sbx_user_contact_key (cpt_json_get_string (user, path));

  return g_str_equal (held, key);
}

gboolean
sbx_user_is_taken (SbxSandbox *sandbox, const char *id, const char *path, const char *value)
{
  g_autofree char *key = sbx_user_contact_key (value);
  g_autoptr (JsonNode) last = sbx_store_get (sandbox->store, "users-contacts", key);
  const char *holder = cpt_json_get_string (last, NULL);

  for (guint i = 0; holder == NULL && i < sbx_world_size (sandbox->world); i++)
    {
      const SbxPerson *person = sbx_world_get (sandbox->world, i);

      if (g_str_equal (key, person->email) || g_str_equal (key, person->e164) ||
          g_str_equal (key, person->alias))
        holder = person->user_id;
    }
  return holder != NULL && !g_str_equal (holder, id) && is_held_by (sandbox, holder, path, key);
}
