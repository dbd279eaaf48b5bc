/* The sources of a dossier, and how each one fared. */

#include "features/dossier/cpt-dossier-private.h"

#include "core/cpt-error.h"

#define USERS CPT_SERVICE_USERS, CPT_PART_USER
#define HOLDERS(after) CPT_SERVICE_CARDHOLDERS, after
#define DESK CPT_N_SERVICES, CPT_N_PARTS

/* The ids are members of the JSON: never change one. */
const CptDossierPartInfo cpt_dossier_parts[] = {
  [CPT_PART_USER] = { "user", N_ ("Customer record"), cpt_dossier_read_user, CPT_SERVICE_USERS, CPT_N_PARTS },
  [CPT_PART_BANK_ACCOUNTS] = { "bank-accounts", N_ ("Bank accounts"), cpt_dossier_read_bank_accounts, USERS },
  [CPT_PART_ACCOUNTS] = { "accounts", N_ ("Accounts"), cpt_dossier_read_accounts, CPT_SERVICE_ACCOUNTS,
                          CPT_N_PARTS },
  [CPT_PART_LINK] = { "cardholder-link", N_ ("Link to a cardholder"), cpt_dossier_read_link, DESK },
  [CPT_PART_ASSOCIATIONS] = { "associations", N_ ("Associations"), cpt_dossier_read_associations,
                              HOLDERS (CPT_PART_LINK) },
  [CPT_PART_HOLDER] = { "cardholder", N_ ("Cardholder"), cpt_dossier_read_holder, HOLDERS (CPT_PART_LINK) },
  [CPT_PART_PREPAID_ACCOUNTS] = { "prepaid-accounts", N_ ("Prepaid accounts"), cpt_dossier_read_holdings,
                                  HOLDERS (CPT_PART_HOLDER) },
  [CPT_PART_PREPAID_CARDS] = { "prepaid-cards", N_ ("Prepaid cards"), cpt_dossier_read_holdings,
                               HOLDERS (CPT_PART_HOLDER) },
  [CPT_PART_SIGN_ON] = { "cardholder-profile", N_ ("Cardholder’s profile"), cpt_dossier_read_sign_on,
                         HOLDERS (CPT_PART_ASSOCIATIONS) },
  [CPT_PART_SAVED_CARDS] = { "saved-cards", N_ ("Saved cards"), cpt_dossier_read_sign_on,
                             HOLDERS (CPT_PART_ASSOCIATIONS) },
  [CPT_PART_PHOTOS] = { "photos", N_ ("Photos"), cpt_dossier_read_photos, HOLDERS (CPT_PART_HOLDER) },
  [CPT_PART_CASES] = { "cases", N_ ("Cases"), cpt_dossier_read_store, DESK, TRUE },
  [CPT_PART_NOTES] = { "notes", N_ ("Notes"), cpt_dossier_read_store, DESK, TRUE, "at", "text" },
  [CPT_PART_PAYMENTS] = { "payments", N_ ("Payments"), cpt_dossier_read_store, DESK, TRUE, "created-at",
                          "counterparty-name", "signed-amount", "status" },
  [CPT_PART_TRANSFERS] = { "transfers", N_ ("Transfers"), cpt_dossier_read_operations, USERS, TRUE, "made-at",
                           "label", "amount", "exception" },
  [CPT_PART_CARD_OPERATIONS] = { "card-operations", N_ ("Card operations"), cpt_dossier_read_operations,
                                 USERS, TRUE, "made-at", "label", "amount", "exception" },
  [CPT_PART_TRANSACTIONS] = { "transactions", N_ ("Prepaid transactions"), cpt_dossier_read_holdings,
                              HOLDERS (CPT_PART_HOLDER), TRUE, "date", "type-name", "amount" },
  [CPT_PART_MOVEMENTS] = { "movements", N_ ("Bank movements"), cpt_dossier_read_movements, DESK, TRUE,
                           "booking-date", "label-name", "amount", "deletion" },
  [CPT_PART_QUEUE] = { "queued-callbacks", N_ ("Notifications at the service"), cpt_dossier_read_queue, USERS,
                       TRUE, "date", "kind" },
  [CPT_PART_CALLBACKS] = { "callbacks", N_ ("Notifications received"), cpt_dossier_read_store, DESK, TRUE,
                           "date", "kind" },
  [CPT_PART_LINES] = { "follow-ups", N_ ("Matters followed up by staff"), cpt_dossier_read_store, DESK, TRUE,
                       "first-seen-at", "subject" },
  [CPT_PART_JOURNAL] = { "journal", N_ ("Changes made by staff"), cpt_dossier_read_store, DESK, TRUE,
                         "created-at", "action", "amount", "standing" },
  [CPT_PART_APPROVALS] = { "approvals", N_ ("Requests for approval"), cpt_dossier_read_store, DESK, TRUE,
                           "requested-at", "action", "amount", "state" },
  [CPT_PART_VIEWS] = { "views", N_ ("Accesses by staff"), cpt_dossier_read_views, DESK, FALSE, "at",
                       "action" },
};

static const CptChoice states[] = {
  [CPT_DOSSIER_READ] = { "read", NULL, CPT_NC_ ("source of a copy", "Read"), CPT_TONE_SUCCESS },
  [CPT_DOSSIER_CUT_SHORT] = { "cut-short", NULL, CPT_NC_ ("source of a copy", "Read only in part"),
                              CPT_TONE_WARNING },
  [CPT_DOSSIER_FAILED] = { "failed", NULL, CPT_NC_ ("source of a copy", "Could not be read"),
                           CPT_TONE_DANGER },
  [CPT_DOSSIER_NOT_SET_UP] = { "not-set-up", NULL, CPT_NC_ ("source of a copy", "Service not set up"),
                               CPT_TONE_NEUTRAL },
  [CPT_DOSSIER_NOT_LINKED] = { "not-linked", NULL, CPT_NC_ ("source of a copy", "No linked cardholder"),
                               CPT_TONE_NEUTRAL },
  [CPT_DOSSIER_LEFT_OUT] = { "left-out", NULL, CPT_NC_ ("source of a copy", "Left out"), CPT_TONE_NEUTRAL },
  { NULL },
};

static char *
compute_result (CptRecord *self)
{
  gint64 count = cpt_record_get_int (self, "count");
  g_autofree char *number = cpt_format_count (count);

  if (cpt_record_get_choice (self, "state") != CPT_DOSSIER_READ)
    return cpt_record_format (self, "state");
  return count == 0 ? g_strdup (C_ ("source of a copy", "Nothing"))
                    : g_strdup_printf (ngettext ("%s item", "%s items", count), number);
}

static const CptField fields[] = {
  { .name = "id" },
  { .name = "name", .label = N_ ("Source") },
  { .name = "service" },
  { .name = "state", .kind = CPT_FIELD_CHOICE, .label = N_ ("State"), .choices = states },
  { .name = "count", .kind = CPT_FIELD_INTEGER },
  { .name = "result", .label = N_ ("Result"), .compute = compute_result },
  { .name = "message", .label = N_ ("Message") },
};

CPT_DEFINE_RECORD (CptDossierSource, cpt_dossier_source, fields)

gboolean
cpt_dossier_source_is_lacking (CptDossierSource *self)
{
  CptDossierState state = cpt_record_get_choice (self, "state");

  return state == CPT_DOSSIER_CUT_SHORT || state == CPT_DOSSIER_FAILED;
}

/* Without its error, which may tell of the site's servers and is only for the agent. */
CptDossierSource *
cpt_dossier_describe_part (CptDossier *self, CptDossierPart part)
{
  const CptDossierPartInfo *info = &cpt_dossier_parts[part];
  const CptFindings *findings = &self->findings[part];

  return g_object_new (CPT_TYPE_DOSSIER_SOURCE, "id", info->id, "name", cpt_translate (info->label),
                       "service",
                       info->service < CPT_N_SERVICES ? cpt_service_get_name (info->service) : "desk",
                       "state", states[findings->state].word, "count", (gint64) findings->records->len,
                       "message", findings->remark != NULL ? cpt_translate (findings->remark) : NULL, NULL);
}

GListModel *
cpt_dossier_list_sources (CptDossier *self)
{
  GListStore *sources = g_list_store_new (CPT_TYPE_DOSSIER_SOURCE);

  for (CptDossierPart part = 0; part < CPT_N_PARTS; part++)
    {
      g_autoptr (CptDossierSource) source = cpt_dossier_describe_part (self, part);

      if (self->findings[part].error != NULL)
        cpt_record_set_text (source, "message", self->findings[part].error->message);
      g_list_store_append (sources, source);
    }
  return G_LIST_MODEL (sources);
}

static void
append_name (GString *names, const char *name)
{
  g_string_append_printf (names, "%s%s", names->len > 0 ? ", " : "", name);
}

gboolean
cpt_dossier_check_complete (CptDossier *self, GError **error)
{
  g_autoptr (GString) names = g_string_new (NULL);
  const GError *first = NULL;

  for (CptDossierPart part = 0; part < CPT_N_PARTS; part++)
    if (self->findings[part].error != NULL)
      {
        first = first != NULL ? first : self->findings[part].error;
        append_name (names, cpt_translate (cpt_dossier_parts[part].label));
      }
  return first == NULL ||
         cpt_fail (error, first->domain == CPT_ERROR ? first->code : CPT_ERROR_UNREADABLE,
                   /* Translators: %s is a list of sources, such as "Accounts, Transfers" */
                   _ ("This copy is incomplete. These sources could not be read in full: %s."), names->str);
}

gboolean
cpt_dossier_can_improve (CptDossier *self)
{
  for (CptDossierPart part = 0; part < CPT_N_PARTS; part++)
    if (self->findings[part].error != NULL && !self->findings[part].is_not_offered)
      return TRUE;
  return FALSE;
}

char *
cpt_dossier_describe_unasked (CptDossier *self)
{
  g_autoptr (GString) names = g_string_new (NULL);

  for (CptServiceId service = 0; service < CPT_N_SERVICES; service++)
    if (!cpt_profile_has_service (self->profile, service))
      append_name (names, cpt_service_get_label (service));
  return names->len > 0
             ? g_strdup_printf (_ ("These services are not set up, and were not asked: %s."), names->str)
             : NULL;
}

GStrv
cpt_dossier_dup_warnings (CptDossier *self)
{
  g_autoptr (GStrvBuilder) warnings = g_strv_builder_new ();
  g_autofree char *unasked = cpt_dossier_describe_unasked (self);
  g_autofree char *unnoted = self->case_error != NULL
                                 /* Translators: %s is a whole sentence that gives the cause */
                                 ? g_strdup_printf (_ ("The case’s history does not tell of this copy. %s"),
                                                    self->case_error->message)
                                 : NULL;
  const GPtrArray *cases = self->findings[CPT_PART_CASES].records;
  gboolean has_fraud = FALSE;

  for (guint i = 0; i < cases->len; i++)
    has_fraud |= cpt_record_is (cases->pdata[i], "kind", "fraud");
  if (unasked != NULL)
    g_strv_builder_add (warnings, unasked);
  if (has_fraud)
    g_strv_builder_add (warnings,
                        _ ("The copy holds a case of fraud. Check that the customer may be told of it."));
  if (unnoted != NULL)
    g_strv_builder_add (warnings, unnoted);
  return g_strv_builder_end (warnings);
}
