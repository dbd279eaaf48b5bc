#include "store/library/cpt-library-records.h"

#include <glib/gi18n.h>

#include "core/cpt-locale.h"
#include "formats/cpt-statement.h"
#include "store/library/cpt-library-conflict.h"

#define MAX_JOINED 5

#define MONEY(key) .name = (key), .kind = CPT_FIELD_MONEY, .currency_field = "currency"

static const CptChoice deletions[] = {
  { "deleted", NULL, CPT_NC_ ("movement", "Deleted"), CPT_TONE_DANGER },
  { "maybe-deleted", NULL, CPT_NC_ ("movement", "Perhaps deleted"), CPT_TONE_WARNING },
  { NULL },
};

static const CptChoice states[] = {
  { "matched", NULL, CPT_NC_ ("match", "Matched"), CPT_TONE_SUCCESS },
  { "explained", NULL, CPT_NC_ ("match", "Explained"), CPT_TONE_SUCCESS },
  { "proposed", NULL, CPT_NC_ ("match", "Proposed"), CPT_TONE_PROGRESS },
  { "open", NULL, CPT_NC_ ("match", "Open"), CPT_TONE_WARNING },
  { NULL },
};

/* What tells accounts apart: the end of the number. */
static char *
compute_account_end (CptRecord *record)
{
  const char *number = cpt_record_get_text (record, "account");
  glong length = number != NULL ? g_utf8_strlen (number, -1) : 0;

  return length > 0 ? g_strconcat ("…", g_utf8_offset_to_pointer (number, MAX (length - 7, 0)), NULL) : NULL;
}

char *
cpt_compute_account_title (CptRecord *record)
{
  static const char *const names[] = { "nickname", "holder" };
  g_autofree char *end = compute_account_end (record);

  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    if (cpt_record_has (record, names[i]))
      return g_strjoin (" ", cpt_record_get_text (record, names[i]), end, NULL);
  return g_steal_pointer (&end);
}

/* A list of movements has little room, so only a name that the agent gave comes before the number. */
static char *
compute_short_title (CptRecord *record)
{
  return cpt_record_has (record, "nickname") ? cpt_compute_account_title (record)
                                             : compute_account_end (record);
}

char *
cpt_compute_deletion_name (CptRecord *record)
{
  GDateTime *when = cpt_record_get_instant (record, "deleted-at");
  g_autofree char *day = when != NULL ? cpt_format_date (cpt_instant_get_date (when, NULL)) : NULL;

  return day != NULL ? g_strdup_printf (_ ("Deleted on %s"), day) : NULL;
}

static char *
compute_movement_deletion (CptRecord *record)
{
  if (cpt_record_is (record, "deletion", "deleted") && cpt_record_has (record, "deleted-at"))
    return cpt_compute_deletion_name (record);
  return g_strdup (cpt_record_get_text (record, "deletion"));
}

static const CptField movement_fields[] = {
  { .name = "account-end",
    .label = N_ ("Account"),
    .flags = CPT_FIELD_PERSONAL | CPT_FIELD_TELLING_END,
    .compute = compute_short_title },
  { .name = "nickname", .flags = CPT_FIELD_PERSONAL },
  { .name = "id", .kind = CPT_FIELD_INTEGER },
  { .name = "key", .flags = CPT_FIELD_IDENTIFIER },
  /* These two are for cpt-movement-keys.h. */
  { .name = "wordings" },
  { .name = "has-twin", .kind = CPT_FIELD_BOOLEAN },
  { .name = "statement-id", .kind = CPT_FIELD_INTEGER },
  /* Only in a search for the movements of one statement. */
  { MONEY ("balance"), .label = N_ ("Balance") },
  { .name = "deletion", .kind = CPT_FIELD_CHOICE, .label = N_ ("Deletion"), .choices = deletions },
  { .name = "deleted-at", .kind = CPT_FIELD_INSTANT, .label = N_ ("Deleted on") },
  { .name = "deletion-name",
    .kind = CPT_FIELD_CHOICE,
    .label = N_ ("Deletion"),
    .choices = deletions,
    .compute = compute_movement_deletion },
  { .name = "state", .kind = CPT_FIELD_CHOICE, .label = N_ ("State"), .choices = states },
};

CPT_DEFINE_FINAL_RECORD (CptLibraryMovement, cpt_library_movement, CptMovement, CPT_TYPE_MOVEMENT)

static void
cpt_library_movement_class_init (CptLibraryMovementClass *klass)
{
  cpt_record_class_install_fields (CPT_RECORD_CLASS (klass), movement_fields, G_N_ELEMENTS (movement_fields));
}

static const CptField statement_fields[] = {
  { .name = "id", .kind = CPT_FIELD_INTEGER },
  { .name = "file-id", .kind = CPT_FIELD_INTEGER },
  { .name = "companion-id", .kind = CPT_FIELD_INTEGER },
  { .name = "file-name", .label = N_ ("File") },
  { .name = "currency", .label = N_ ("Currency") },
  /* The day whose end the opening balance describes, whatever the format. */
  { .name = "eve", .kind = CPT_FIELD_DATE },
  { .name = "opening-date", .kind = CPT_FIELD_DATE, .label = N_ ("Opening date") },
  { .name = "closing-date", .kind = CPT_FIELD_DATE, .label = N_ ("Closing date") },
  { MONEY ("opening"), .label = N_ ("Opening balance") },
  { MONEY ("credits"), .label = N_ ("Money in"), .flags = CPT_FIELD_SIGNED },
  { MONEY ("debits"), .label = N_ ("Money out"), .flags = CPT_FIELD_SIGNED },
  { MONEY ("closing"), .label = N_ ("Closing balance") },
  { .name = "movement-count", .kind = CPT_FIELD_INTEGER, .label = N_ ("Movements") },
  { .name = "check", .kind = CPT_FIELD_CHOICE, .label = N_ ("Status"), .choices = cpt_statement_checks },
  { .name = "format", .label = N_ ("Format") },
};

CPT_DEFINE_RECORD (CptLibraryStatement, cpt_library_statement, statement_fields)

static const CptChoice notice_kinds[] = {
  { "gap", NULL, CPT_NC_ ("notice", "Gap"), CPT_TONE_WARNING },
  { "conflict", NULL, CPT_NC_ ("notice", "Conflict"), CPT_TONE_DANGER },
  { "unconfirmed", NULL, CPT_NC_ ("notice", "Not in the statement"), CPT_TONE_WARNING },
  { "unbalanced", NULL, CPT_NC_ ("statement", "Does not balance"), CPT_TONE_DANGER },
  { "miscounted", NULL, CPT_NC_ ("notice", "Count differs"), CPT_TONE_WARNING },
  { "deleted", NULL, CPT_NC_ ("movement", "Deleted"), CPT_TONE_NEUTRAL },
  { "maybe-deleted", NULL, CPT_NC_ ("movement", "Perhaps deleted"), CPT_TONE_WARNING },
  { "deleted-elsewhere", NULL, CPT_NC_ ("movement", "Deleted"), CPT_TONE_NEUTRAL },
  { "file", NULL, N_ ("File"), CPT_TONE_WARNING },
  { NULL },
};

static const CptField notice_fields[] = {
  { .name = "kind", .kind = CPT_FIELD_CHOICE, .label = N_ ("Status"), .choices = notice_kinds },
  { .name = "date", .kind = CPT_FIELD_DATE, .label = N_ ("Date") },
  { .name = "message", .label = N_ ("Message"), .flags = CPT_FIELD_PERSONAL },
  { .name = "conflict-id", .kind = CPT_FIELD_INTEGER },
  /* What the message tells, the same in every language. Only compared, so never printed. */
  { .name = "figures", .flags = CPT_FIELD_SECRET },
};

CPT_DEFINE_RECORD (CptLibraryNotice, cpt_library_notice, notice_fields)

CptLibraryNotice *
cpt_library_notice_new (const char *kind, CptDate date, char *message)
{
  CptLibraryNotice *self = g_object_new (CPT_TYPE_LIBRARY_NOTICE, NULL);

  cpt_record_set_text (self, "kind", kind);
  cpt_record_set_date (self, "date", date);
  cpt_record_set_text (self, "message", message);
  g_free (message);
  return self;
}

CptLibraryNotice *
cpt_library_notice_new_miscount (CptDate date, gint64 n_announced, gint64 n_read)
{
  g_autofree char *announced = cpt_format_count (n_announced);
  g_autofree char *read = cpt_format_count (n_read);
  g_autofree char *figures = g_strdup_printf ("%" G_GINT64_FORMAT " %" G_GINT64_FORMAT, n_announced, n_read);
  CptLibraryNotice *self = cpt_library_notice_new (
      "miscounted", date,
      g_strdup_printf (
          _ ("The number of movements differs: the service announced %s, and the file holds %s."), announced,
          read));

  cpt_record_set_text (self, "figures", figures);
  return self;
}

gboolean
cpt_library_notice_is_warning (CptLibraryNotice *self)
{
  return cpt_choice_find (notice_kinds, cpt_record_get_text (self, "kind"))->tone != CPT_TONE_NEUTRAL;
}

char *
cpt_library_notices_join (GListModel *notices)
{
  guint n_notices = g_list_model_get_n_items (notices);
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = 0; i < MIN (n_notices, MAX_JOINED); i++)
    {
      g_autoptr (CptLibraryNotice) notice = g_list_model_get_item (notices, i);

      g_string_append_printf (text, "%s\n", cpt_record_get_text (notice, "message"));
    }
  if (n_notices > MAX_JOINED)
    g_string_append_printf (
        text, ngettext ("There is %u more warning.", "There are %u more warnings.", n_notices - MAX_JOINED),
        n_notices - MAX_JOINED);
  return n_notices > 0 ? g_strdup (g_strchomp (text->str)) : NULL;
}

void
cpt_library_notice_name_file (CptLibraryNotice *self, const char *file)
{
  g_autofree char *message = g_strdup_printf ("%s (%s)", cpt_record_get_text (self, "message"), file);

  cpt_record_set_text (self, "message", message);
}

static char *
compute_key (CptRecord *record)
{
  return g_strjoin (" ", cpt_record_has (record, "account") ? cpt_record_get_text (record, "account") : "",
                    cpt_record_get_text (record, "currency"), NULL);
}

static char *
compute_title (CptRecord *record)
{
  g_autofree char *title = cpt_compute_account_title (record);

  if (cpt_record_has (record, "nickname") || cpt_record_has (record, "holder") ||
      !cpt_record_has (record, "name"))
    return g_steal_pointer (&title);
  return g_strjoin (" ", cpt_record_get_text (record, "name"), title, NULL);
}

static const CptChoice attentions[] = {
  { "conflict", NULL, CPT_NC_ ("notice", "Conflict"), CPT_TONE_DANGER },
  { "warning", NULL, CPT_NC_ ("account", "Warning"), CPT_TONE_WARNING },
  { "corrected", NULL, CPT_NC_ ("account", "Corrected"), CPT_TONE_PROGRESS },
  { NULL },
};

static char *
compute_attention (CptRecord *record)
{
  GListModel *notices = cpt_record_get_list (record, "notices");
  const char *word = cpt_record_has (record, "correction") ? "corrected" : NULL;

  for (guint i = 0; i < g_list_model_get_n_items (notices); i++)
    {
      g_autoptr (CptLibraryNotice) notice = g_list_model_get_item (notices, i);

      if (cpt_record_is (notice, "kind", "conflict"))
        return g_strdup ("conflict");
      if (cpt_library_notice_is_warning (notice))
        word = "warning";
    }
  return g_strdup (word);
}

static const CptChoice rhythms[] = {
  [CPT_RHYTHM_DAILY] = { "daily", NULL, CPT_NC_ ("rhythm", "Every working day") },
  [CPT_RHYTHM_WEEKLY] = { "weekly", NULL, CPT_NC_ ("rhythm", "Every week") },
  [CPT_RHYTHM_MONTHLY] = { "monthly", NULL, CPT_NC_ ("rhythm", "Every month") },
  { NULL },
};

static const CptChoice delays[] = {
  { "overdue", NULL, CPT_NC_ ("account", "Statement overdue"), CPT_TONE_WARNING },
  { NULL },
};

static const CptField account_fields[] = {
  { .name = "key", .compute = compute_key },
  { .name = "title",
    .label = N_ ("Account"),
    .flags = CPT_FIELD_PERSONAL | CPT_FIELD_TELLING_END,
    .compute = compute_title },
  { .name = "id", .path = "id", .kind = CPT_FIELD_INTEGER },
  { .name = "account",
    .path = "number",
    .kind = CPT_FIELD_IBAN,
    .label = N_ ("Account number"),
    .flags = CPT_FIELD_IDENTIFIER | CPT_FIELD_PERSONAL },
  { .name = "currency", .path = "currency", .label = N_ ("Currency") },
  { .name = "nickname",
    .path = "nickname",
    .label = CPT_NC_ ("account", "Name in Comptoir"),
    .hint = N_ ("Leave it empty to use the bank’s own name."),
    .flags = CPT_FIELD_PERSONAL | CPT_FIELD_UPDATE,
    .max_length = 60 },
  { .name = "name", .path = "name", .label = N_ ("Account name"), .flags = CPT_FIELD_PERSONAL },
  { .name = "holder", .path = "holder", .label = N_ ("Account holder"), .flags = CPT_FIELD_PERSONAL },
  { .name = "bank", .path = "bank", .label = N_ ("Bank") },
  { MONEY ("balance"), .label = N_ ("Balance") },
  { .name = "balance-date", .kind = CPT_FIELD_DATE, .label = N_ ("Balance date") },
  { .name = "statements", .kind = CPT_FIELD_LIST, .record_type = cpt_library_statement_get_type },
  { .name = "notices",
    .kind = CPT_FIELD_LIST,
    .label = N_ ("Warnings"),
    .record_type = cpt_library_notice_get_type },
  { .name = "conflicts", .kind = CPT_FIELD_LIST, .record_type = cpt_library_conflict_get_type },
  { .name = "correction", .label = N_ ("Correction"), .flags = CPT_FIELD_PERSONAL },
  { .name = "attention",
    .kind = CPT_FIELD_CHOICE,
    .label = N_ ("Warnings"),
    .choices = attentions,
    .compute = compute_attention },
  { .name = "rhythm", .kind = CPT_FIELD_CHOICE, .label = N_ ("Statements"), .choices = rhythms },
  { .name = "due-date", .kind = CPT_FIELD_DATE, .label = N_ ("Next statement due by") },
  { .name = "delay", .kind = CPT_FIELD_CHOICE, .label = CPT_NC_ ("account", "Delay"), .choices = delays },
};

CPT_DEFINE_RECORD (CptLibraryAccount, cpt_library_account, account_fields)

static char *
compute_month_name (CptRecord *record)
{
  return cpt_record_has (record, "date") ? cpt_format_date_as (cpt_record_get_date (record, "date"), "LLLL y")
                                         : NULL;
}

static const CptField total_fields[] = {
  { .name = "month-name", .label = N_ ("Month"), .compute = compute_month_name },
  { .name = "date", .kind = CPT_FIELD_DATE, .label = N_ ("Month") },
  { .name = "currency", .label = N_ ("Currency") },
  { MONEY ("credits"), .label = N_ ("Money in"), .flags = CPT_FIELD_SIGNED },
  { MONEY ("debits"), .label = N_ ("Money out"), .flags = CPT_FIELD_SIGNED },
  { MONEY ("net"), .label = N_ ("Net"), .flags = CPT_FIELD_SIGNED },
};

CPT_DEFINE_RECORD (CptMovementTotal, cpt_movement_total, total_fields)

static const CptField balance_fields[] = {
  { .name = "date", .kind = CPT_FIELD_DATE, .label = N_ ("Date") },
  { .name = "balance", .kind = CPT_FIELD_MONEY, .label = N_ ("Balance") },
};

CPT_DEFINE_RECORD (CptDailyBalance, cpt_daily_balance, balance_fields)

static const CptField history_fields[] = {
  { .name = "balances", .kind = CPT_FIELD_LIST, .record_type = cpt_daily_balance_get_type },
  { .name = "months", .kind = CPT_FIELD_LIST, .record_type = cpt_movement_total_get_type },
};

CPT_DEFINE_RECORD (CptAccountHistory, cpt_account_history, history_fields)
