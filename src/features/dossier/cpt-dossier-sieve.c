/* Takes out of the person's records what is other people's, and the agents' own words when those are left
 * out. The PDF and the JSON are both made of what is left, so they cannot disagree. */

#include "features/dossier/cpt-dossier-private.h"

#include "core/cpt-card-mask.h"
#include "core/cpt-text.h"
#include "features/approvals/cpt-approval.h"
#include "formats/cpt-movement.h"
#include "services/accounts/cpt-account-parts.h"
#include "services/accounts/cpt-account.h"
#include "services/cardholders/cpt-transaction.h"
#include "services/payments/cpt-payment.h"
#include "services/users/cpt-user-holdings.h"
#include "services/users/cpt-user.h"
#include "store/shared/cases/cpt-case-parts.h"

#define NAMES(...) ((const char *const[]){ __VA_ARGS__, NULL })

/* A rule may change it, for its record and those within. */
typedef struct
{
  const CptPerson *person;
  gboolean without_notes;
  gboolean names_others;
  gboolean has_extras; /* it was read from a service, whose unknown members are the person's */
} Sieve;

/* Changes @record, a copy. Returns: FALSE to drop it whole. */
typedef gboolean (*Rule) (Sieve *sieve, gpointer record);

static void
clear (gpointer record, const char *const *names)
{
  for (const char *const *name = names; *name != NULL; name++)
    cpt_record_set_value (record, *name, NULL);
}

static void
keep_only (gpointer record, const char *const *names)
{
  CPT_FOR_EACH_FIELD (field, record)
    if (field->compute == NULL && !g_strv_contains (names, field->name))
      cpt_record_set_value (record, field->name, NULL);
}

static gboolean
is_theirs (const Sieve *sieve, gpointer record, const char *name)
{
  return cpt_person_is_known_by (sieve->person, cpt_record_get_text (record, name));
}

/* Returns: whether @keeps refused any. */
static gboolean
filter_list (const Sieve *sieve, gpointer record, const char *name,
             gboolean (*keeps) (const Sieve *sieve, gpointer item))
{
  g_autoptr (GPtrArray) items = cpt_record_list_to_array (cpt_record_get_list (record, name));
  g_autoptr (GListStore) kept = g_list_store_new (CPT_TYPE_RECORD);

  for (guint i = 0; i < items->len; i++)
    if (keeps (sieve, items->pdata[i]))
      g_list_store_append (kept, items->pdata[i]);
  cpt_record_set_list (record, name, G_LIST_MODEL (kept));
  return g_list_model_get_n_items (G_LIST_MODEL (kept)) < items->len;
}

/* One at another bank may be that of someone whom they pay. */
static gboolean
sift_bank_account (Sieve *sieve, gpointer account)
{
  if (cpt_record_has (account, "is-own") && !cpt_record_get_boolean (account, "is-own"))
    {
      sieve->names_others = TRUE;
      sieve->has_extras = FALSE;
    }
  return TRUE;
}

static gboolean
is_own_party (const Sieve *sieve, gpointer party)
{
  return cpt_person_has_id (sieve->person, cpt_record_get_text (party, "id"));
}

static gboolean
is_own_medium (const Sieve *sieve, gpointer medium)
{
  return is_theirs (sieve, medium, "email") || is_theirs (sieve, medium, "phone");
}

/* By its party; else by its name; else by an address or a phone of theirs. */
static gboolean
is_own_contact (const Sieve *sieve, gpointer contact)
{
  g_autoptr (GPtrArray) media = cpt_record_list_to_array (cpt_record_get_list (contact, "media"));
  const char *name = cpt_record_get_text (contact, "name");
  gboolean is_own = FALSE;

  if (cpt_record_has (contact, "party"))
    return is_own_party (sieve, cpt_record_get_record (contact, "party"));
  if (name != NULL && sieve->person->name != NULL)
    return cpt_text_matches (name, sieve->person->name) && cpt_text_matches (sieve->person->name, name);
  for (guint i = 0; i < media->len; i++)
    is_own |= is_own_medium (sieve, media->pdata[i]);
  return is_own;
}

/* When nobody else is a party, one that names no one can only be theirs. */
static gboolean
is_sole_contact (const Sieve *sieve, gpointer contact)
{
  return (!cpt_record_has (contact, "name") && !cpt_record_has (contact, "party")) ||
         is_own_contact (sieve, contact);
}

static gboolean
is_own_relationship (const Sieve *sieve, gpointer relationship)
{
  return cpt_record_has (relationship, "account") &&
         cpt_person_owns_account (sieve->person, cpt_record_get_record (relationship, "account"));
}

/* Of someone else's account, they get only that they are a party to it. */
static gboolean
sift_account (Sieve *sieve, gpointer account)
{
  gboolean is_owner = cpt_person_owns_account (sieve->person, account);
  gboolean is_shared = filter_list (sieve, account, "related-parties", is_own_party) || !is_owner;

  is_shared |= filter_list (sieve, account, "contacts", is_shared ? is_own_contact : is_sole_contact);
  filter_list (sieve, account, "relationships", is_own_relationship);
  if (!cpt_person_has_id (sieve->person, cpt_record_get_text (account, "owner-id")))
    clear (account, NAMES ("owner-id", "owner-name"));
  if (CPT_IS_PARTY_ACCOUNT (account) && cpt_record_has (account, "financial-account") &&
      !cpt_person_owns_account (sieve->person, cpt_record_get_record (account, "financial-account")))
    clear (account, NAMES ("financial-account"));
  if (!is_owner)
    keep_only (account, NAMES ("id", "type", "related-parties", "contacts"));
  sieve->names_others = is_shared;
  sieve->has_extras = !is_shared;
  return TRUE;
}

/* It is theirs, so its addresses are, even on an account that they share. */
static gboolean
sift_contact (Sieve *sieve, gpointer contact)
{
  sieve->names_others = FALSE;
  sieve->has_extras = TRUE;
  return TRUE;
}

/* A payment that is followed for its other party is told from the person's side. Why it failed may tell of
 * that party's balance. */
static void
turn_round (gpointer payment)
{
  g_autofree char *name = g_strdup (cpt_record_get_text (payment, "customer-name"));
  gboolean is_sent = cpt_payment_get_direction (payment) == CPT_PAYMENT_RECEIVED;

  keep_only (payment, NAMES ("id", "status", "status-at", "currency", "amount", "title", "message",
                             "created-at", "date", "updated-at", "debtor-iban", "creditor-iban",
                             "payment-reference", "psp-reference", "timeline"));
  g_object_set (payment, "counterparty-name", name, "direction", is_sent ? "sent" : "received", NULL);
  if (cpt_record_has (payment, "amount"))
    {
      CptMoney amount = *cpt_record_get_money (payment, "amount");

      amount.minor = is_sent ? -amount.minor : amount.minor;
      cpt_record_set_money (payment, "signed-amount", &amount);
    }
}

static gboolean
sift_payment (Sieve *sieve, gpointer payment)
{
  static const char *const sides[] = { "debtor-iban", "creditor-iban", "counterparty-proxy",
                                       "creditor-value" };

  if (!cpt_person_owns_payment (sieve->person, payment))
    turn_round (payment);
  if (cpt_payment_get_direction (payment) == CPT_PAYMENT_RECEIVED)
    clear (payment, NAMES ("originator-id", "failure-code", "failure-reason"));
  clear (payment, NAMES ("creditor-type", "counterparty-pro"));
  for (guint i = 0; i < G_N_ELEMENTS (sides); i++)
    if (!is_theirs (sieve, payment, sides[i]))
      cpt_record_set_value (payment, sides[i], NULL);
  return TRUE;
}

/* The type was named in the agent's language as it was read. */
static gboolean
sift_transaction (Sieve *sieve, gpointer transaction)
{
  const CptChoice *type = cpt_choice_find (cpt_record_get_field (transaction, "type")->choices,
                                           cpt_record_get_text (transaction, "type"));

  if (type != NULL && type->label != NULL && !g_str_equal (type->word, "custom"))
    cpt_record_set_text (transaction, "type-name", cpt_translate (type->label));
  return TRUE;
}

/* Of a batch, they get the total that their account was booked. */
static gboolean
sift_movement (Sieve *sieve, gpointer movement)
{
  if (g_list_model_get_n_items (cpt_record_get_list (movement, "parts")) > 1 ||
      cpt_record_get_int (movement, "part-count") > 1)
    clear (movement, NAMES ("counterparty", "remittance", "details"));
  clear (movement, NAMES ("parts"));
  return TRUE;
}

/* The other kinds give a party's account, id or address, or are not understood. */
static gboolean
sift_detail (Sieve *sieve, gpointer detail)
{
  const char *kind = cpt_record_has (detail, "kind") ? cpt_record_get_text (detail, "kind") : "";

  if (!g_strv_contains (NAMES ("nbe", "nbu", "nom", "npo", "npy"), kind))
    return g_strv_contains (
        NAMES ("fee", "ics", "lc2", "lcc", "lcs", "lib", "lot", "mmo", "rcn", "ref", "ret", "rum"), kind);
  clear (detail, NAMES ("complement"));
  return TRUE;
}

static gboolean
sift_case (Sieve *sieve, gpointer full)
{
  if (sieve->without_notes)
    clear (full, NAMES ("closing-reason"));
  return TRUE;
}

/* A letter was written to them, and gives the institution's own addresses. */
static gboolean
sift_case_event (Sieve *sieve, gpointer event)
{
  CptCaseAction action = cpt_record_get_choice (event, "action");

  if (action == CPT_CASE_LETTER)
    sieve->names_others = FALSE;
  else if (sieve->without_notes)
    clear (event, NAMES ("text"));
  return action != CPT_CASE_NOTE || !sieve->without_notes;
}

static gboolean
sift_line (Sieve *sieve, gpointer line)
{
  if (sieve->without_notes)
    clear (line, NAMES ("note"));
  return TRUE;
}

static gboolean
sift_entry (Sieve *sieve, gpointer entry)
{
  if (sieve->without_notes)
    clear (entry, NAMES ("reason", "settling-reason"));
  return TRUE;
}

/* The journal keeps an account's lists as one text, with everyone in it. An earlier e-mail or phone is
 * theirs. */
static gboolean
sift_change (Sieve *sieve, gpointer change)
{
  const char *field = cpt_record_has (change, "field") ? cpt_record_get_text (change, "field") : "";

  if (g_strv_contains (NAMES ("related-parties", "contacts", "relationships", "financial-account"), field))
    clear (change, NAMES ("old", "new"));
  sieve->names_others = !g_strv_contains (NAMES ("email", "phone"), field);
  return TRUE;
}

static gboolean
sift_approval (Sieve *sieve, gpointer approval)
{
  if (sieve->without_notes)
    clear (approval, NAMES ("reason", "decision-reason"));
  return TRUE;
}

static const struct
{
  GType (*get_type) (void);
  Rule apply;
} rules[] = {
  { cpt_user_bank_account_get_type, sift_bank_account },
  { cpt_account_get_type, sift_account },
  { cpt_account_contact_get_type, sift_contact },
  { cpt_payment_get_type, sift_payment },
  { cpt_transaction_get_type, sift_transaction },
  { cpt_movement_get_type, sift_movement },
  { cpt_movement_detail_get_type, sift_detail },
  { cpt_case_get_type, sift_case },
  { cpt_case_event_get_type, sift_case_event },
  { cpt_dossier_line_get_type, sift_line },
  { cpt_journal_entry_get_type, sift_entry },
  { cpt_field_change_get_type, sift_change },
  { cpt_approval_get_type, sift_approval },
};

/* A reference can look like a card's number or a phone's, and is neither. */
static void
mask_field (const Sieve *sieve, gpointer record, const CptField *field)
{
  const char *unreadable = cpt_record_get_unreadable (record, field->name);
  const char *text = unreadable != NULL ? unreadable : cpt_record_get_text (record, field->name);
  gboolean is_reference = field->kind == CPT_FIELD_TEXT && (field->flags & CPT_FIELD_IDENTIFIER);
  g_autofree char *ours = !sieve->names_others ? g_strdup (text)
                          : is_reference       ? cpt_person_mask_ibans (sieve->person, text)
                                               : cpt_person_mask_text (sieve->person, text);
  g_autofree char *masked = is_reference ? g_strdup (ours) : cpt_card_mask_text (ours);

  if (g_strcmp0 (masked, text) != 0)
    cpt_record_set_text (record, field->name, masked);
}

static gpointer sift (Sieve sieve, gpointer original);

static void
sift_field (const Sieve *sieve, gpointer record, const CptField *field)
{
  if (field->kind == CPT_FIELD_LIST)
    {
      g_autoptr (GPtrArray) items = cpt_record_list_to_array (cpt_record_get_list (record, field->name));
      g_autoptr (GListStore) sifted = g_list_store_new (CPT_TYPE_RECORD);

      for (guint i = 0; i < items->len; i++)
        {
          g_autoptr (CptRecord) item = sift (*sieve, items->pdata[i]);

          if (item != NULL)
            g_list_store_append (sifted, item);
        }
      /* Equal items would not replace those that are there. */
      cpt_record_set_value (record, field->name, NULL);
      cpt_record_set_list (record, field->name, G_LIST_MODEL (sifted));
    }
  else if (field->kind == CPT_FIELD_RECORD && cpt_record_has (record, field->name))
    {
      g_autoptr (CptRecord) child = sift (*sieve, cpt_record_get_record (record, field->name));

      cpt_record_set_record (record, field->name, child);
    }
  else if (field->kind <= CPT_FIELD_IBAN && field->compute == NULL && !(field->flags & CPT_FIELD_SECRET))
    mask_field (sieve, record, field);
}

/* Returns: (transfer full) (nullable) */
static gpointer
sift (Sieve sieve, gpointer original)
{
  g_autoptr (CptRecord) record = cpt_record_copy (original);

  for (guint i = 0; i < G_N_ELEMENTS (rules); i++)
    if (G_TYPE_CHECK_INSTANCE_TYPE (record, rules[i].get_type ()) && !rules[i].apply (&sieve, record))
      return NULL;
  CPT_FOR_EACH_FIELD (field, record)
    sift_field (&sieve, record, field);

  JsonNode *extras =
      sieve.has_extras ? cpt_dossier_find_extras (sieve.person, record, sieve.names_others) : NULL;
  if (extras != NULL)
    g_object_set_data_full (G_OBJECT (record), "extras", extras, (GDestroyNotify) json_node_unref);
  return g_steal_pointer (&record);
}

JsonNode *
cpt_dossier_get_extras (gpointer record)
{
  return g_object_get_data (record, "extras");
}

void
cpt_dossier_sift (CptDossier *self, CptDossierPart part)
{
  const CptDossierPartInfo *info = &cpt_dossier_parts[part];
  const Sieve sieve = { self->person, self->without_notes, info->names_others,
                        info->service < CPT_N_SERVICES || part == CPT_PART_CALLBACKS };
  CptFindings *findings = &self->findings[part];
  g_autoptr (GPtrArray) originals = g_steal_pointer (&findings->records);

  findings->records = g_ptr_array_new_with_free_func (g_object_unref);
  if (part == CPT_PART_NOTES && self->without_notes)
    {
      findings->state = findings->error == NULL ? CPT_DOSSIER_LEFT_OUT : findings->state;
      return;
    }
  for (guint i = 0; i < originals->len && !g_cancellable_is_cancelled (cpt_dossier_get_cancellable (self));
       i++)
    g_ptr_array_add (findings->records, sift (sieve, originals->pdata[i]));
}
