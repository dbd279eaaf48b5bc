#include "store/shared/cases/cpt-case-parts.h"

#include "core/cpt-language.h"
#include "record/cpt-rules.h"

const CptChoice cpt_case_actions[] = {
  [CPT_CASE_OPEN] = { "open", NULL, CPT_NC_ ("case history", "Opened") },
  [CPT_CASE_EDIT] = { "edit", NULL, CPT_NC_ ("case history", "Edited") },
  [CPT_CASE_TAKE] = { "take", NULL, CPT_NC_ ("case history", "Taken") },
  [CPT_CASE_ASSIGN] = { "assign", NULL, CPT_NC_ ("case history", "Handed over") },
  [CPT_CASE_PUT_OFF] = { "put-off", NULL, CPT_NC_ ("case history", "Put off") },
  [CPT_CASE_WAIT] = { "wait", NULL, CPT_NC_ ("case", "Awaiting a reply") },
  [CPT_CASE_RESUME] = { "resume", NULL, CPT_NC_ ("case history", "Resumed") },
  [CPT_CASE_EXTEND] = { "extend", NULL, CPT_NC_ ("case history", "Deadline extended") },
  [CPT_CASE_CLOSE] = { "close", NULL, CPT_NC_ ("case", "Closed") },
  [CPT_CASE_REOPEN] = { "reopen", NULL, CPT_NC_ ("case history", "Reopened") },
  [CPT_CASE_NOTE] = { "note", NULL, N_ ("Note") },
  [CPT_CASE_ADD_LINK] = { "link", NULL, CPT_NC_ ("case history", "Link added") },
  [CPT_CASE_REMOVE_LINK] = { "unlink", NULL, CPT_NC_ ("case history", "Link removed") },
  [CPT_CASE_ATTACH] = { "attach", NULL, CPT_NC_ ("case history", "Attachment added") },
  [CPT_CASE_DETACH] = { "detach", NULL, CPT_NC_ ("case history", "Attachment removed") },
  [CPT_CASE_LETTER] = { "letter", NULL, CPT_NC_ ("case history", "Letter written") },
  [CPT_CASE_CHECK] = { "check", NULL, CPT_NC_ ("case history", "Step done") },
  [CPT_CASE_UNCHECK] = { "uncheck", NULL, CPT_NC_ ("case history", "Step to do again") },
  [CPT_CASE_COPY] = { "copy", NULL, CPT_NC_ ("case history", "Copy of the data made") },
  { NULL },
};

static const CptChoice copy_results[] = {
  { "complete", NULL, CPT_NC_ ("copy of the data", "Complete") },
  { "incomplete", NULL, CPT_NC_ ("copy of the data", "Incomplete") },
  { NULL },
};

static const CptChoice fraud_steps[] = {
  { "freeze", NULL, N_ ("Freeze the customer’s access, accounts and cards") },
  { "call", NULL, N_ ("Call the customer on the number already on file") },
  { "list", NULL, N_ ("Link each disputed payment to the case") },
  { "refund", NULL, N_ ("Refund, or report the suspicion to the central bank") },
  { "renew", NULL, N_ ("Replace cards and credentials before unfreezing") },
  { NULL },
};

static const CptChoice death_steps[] = {
  { "freeze", NULL, N_ ("Freeze the customer’s access, accounts and cards") },
  { "certificate", NULL, N_ ("Attach the death certificate") },
  { "heirs", NULL, N_ ("Identify the notary or the heirs") },
  { "balances", NULL, N_ ("Send the balances at the date of death") },
  { "pay-out", NULL, N_ ("Pay out as instructed, then close the customer") },
  { NULL },
};

const CptChoice *
cpt_case_get_checklist (gpointer self)
{
  static const CptChoice none[] = { { NULL } };

  if (cpt_case_get_kind (self) == CPT_CASE_FRAUD)
    return fraud_steps;
  return cpt_case_get_kind (self) == CPT_CASE_DEATH ? death_steps : none;
}

gboolean
cpt_case_is_checked (gpointer self, const char *step)
{
  g_auto (GStrv) steps =
      g_strsplit (cpt_record_has (self, "checked") ? cpt_record_get_text (self, "checked") : "", " ", -1);

  return g_strv_contains ((const char *const *) steps, step);
}

static char *
name_fields (const char *names)
{
  g_auto (GStrv) labels = g_strsplit (names, " ", -1);

  for (char **label = labels; *label != NULL; label++)
    {
      const CptField *field = cpt_record_type_find_field (CPT_TYPE_CASE, *label);

      if (field != NULL && field->label != NULL)
        {
          g_free (*label);
          *label = g_strdup (cpt_field_get_label (field));
        }
    }
  return g_strjoinv (", ", labels);
}

static char *
compute_detail (CptRecord *self)
{
  const char *value = cpt_record_get_text (self, "value");

  if (value == NULL)
    return cpt_record_is (self, "action", "assign") ? g_strdup (C_ ("owner", "Nobody")) : NULL;
  switch (cpt_record_get_choice (self, "action"))
    {
    case CPT_CASE_EDIT:
      return name_fields (value);
    case CPT_CASE_PUT_OFF:
    case CPT_CASE_EXTEND:
      return cpt_date_from_iso (value) != 0 ? cpt_format_date (cpt_date_from_iso (value)) : g_strdup (value);
    case CPT_CASE_CLOSE:
      return cpt_choice_format (cpt_case_outcomes, value);
    case CPT_CASE_COPY:
      return cpt_choice_format (copy_results, value);
    case CPT_CASE_CHECK:
    case CPT_CASE_UNCHECK:
      return cpt_choice_format (cpt_choice_find (fraud_steps, value) != NULL ? fraud_steps : death_steps,
                                value);
    default:
      return g_strdup (value);
    }
}

static const CptField event_fields[] = {
  { .name = "id", .path = "id" },
  { .name = "at", .path = "created_at", .kind = CPT_FIELD_INSTANT, .label = N_ ("Date") },
  { .name = "agent", .path = "agent", .label = N_ ("Agent") },
  { .name = "origin", .path = "origin", .label = N_ ("Made before joining the team, by") },
  { .name = "action",
    .path = "action",
    .kind = CPT_FIELD_CHOICE,
    .label = N_ ("Action"),
    .choices = cpt_case_actions },
  { .name = "value", .path = "value", .flags = CPT_FIELD_PERSONAL },
  { .name = "detail", .label = N_ ("Details"), .flags = CPT_FIELD_PERSONAL, .compute = compute_detail },
  { .name = "text",
    .path = "body",
    .label = N_ ("Text"),
    .flags = CPT_FIELD_CREATE | CPT_FIELD_REQUIRED | CPT_FIELD_PERSONAL | CPT_FIELD_MULTILINE,
    .max_length = 4000,
    .rule = cpt_rule_stored_text },
};

CPT_DEFINE_RECORD (CptCaseEvent, cpt_case_event, event_fields)

static const CptChoice link_kinds[] = {
  { "payment", NULL, N_ ("Payment") }, { "movement", NULL, N_ ("Movement") },
  { "account", NULL, N_ ("Account") }, { "card", NULL, N_ ("Card") },
  { "other", NULL, N_ ("Other") },     { NULL },
};

static const CptField link_fields[] = {
  { .name = "kind", .path = "kind", .kind = CPT_FIELD_CHOICE, .label = N_ ("Kind"), .choices = link_kinds },
  { .name = "label", .path = "label", .label = N_ ("Description"), .flags = CPT_FIELD_PERSONAL },
  { .name = "location", .path = "location" },
};

CPT_DEFINE_RECORD (CptCaseLink, cpt_case_link, link_fields)

static const CptChoice file_kinds[] = {
  { "attachment", NULL, CPT_NC_ ("of a case", "Attachment") },
  { "letter", NULL, CPT_NC_ ("of a case", "Letter") },
  { NULL },
};

static const CptField file_fields[] = {
  { .name = "id", .path = "id", .label = N_ ("Id"), .flags = CPT_FIELD_IDENTIFIER },
  { .name = "kind", .path = "kind", .kind = CPT_FIELD_CHOICE, .label = N_ ("Kind"), .choices = file_kinds },
  { .name = "name",
    .path = "name",
    .label = N_ ("Name"),
    .flags = CPT_FIELD_PERSONAL | CPT_FIELD_TELLING_END },
  { .name = "size", .path = "size", .kind = CPT_FIELD_INTEGER },
  { .name = "agent", .path = "agent", .label = N_ ("Agent") },
  { .name = "at", .path = "created_at", .kind = CPT_FIELD_INSTANT, .label = N_ ("Date") },
};

CPT_DEFINE_RECORD (CptCaseFile, cpt_case_file, file_fields)

static const CptField full_fields[] = {
  { .name = "links",
    .path = "links",
    .kind = CPT_FIELD_LIST,
    .label = N_ ("Linked records"),
    .record_type = cpt_case_link_get_type },
  { .name = "files",
    .path = "files",
    .kind = CPT_FIELD_LIST,
    .label = N_ ("Letters and attachments"),
    .record_type = cpt_case_file_get_type },
  { .name = "history",
    .path = "history",
    .kind = CPT_FIELD_LIST,
    .label = CPT_NC_ ("of a case", "History"),
    .record_type = cpt_case_event_get_type },
};

CPT_DEFINE_FINAL_RECORD (CptFullCase, cpt_full_case, CptCase, CPT_TYPE_CASE)

static void
cpt_full_case_class_init (CptFullCaseClass *klass)
{
  cpt_record_class_install_fields (CPT_RECORD_CLASS (klass), full_fields, G_N_ELEMENTS (full_fields));
}
