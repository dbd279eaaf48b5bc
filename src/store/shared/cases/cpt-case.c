#include "store/shared/cases/cpt-case.h"

#include <glib/gi18n.h>

#include "core/cpt-card-mask.h"
#include "core/cpt-text.h"
#include "record/cpt-rules.h"
#include "store/shared/cases/cpt-case-deadline.h"
#include "store/shared/cpt-journal-entry.h"

#define FIRST_YEAR 2000
#define LAST_YEAR 2200

const CptChoice cpt_countries[] = {
  [CPT_COUNTRY_FRANCE] = { "fr", "FR", CPT_NC_ ("whose law applies", "France") },
  [CPT_COUNTRY_SPAIN] = { "es", "ES", CPT_NC_ ("whose law applies", "Spain") },
  { NULL },
};

const CptChoice cpt_case_kinds[] = {
  [CPT_CASE_PAYMENT_COMPLAINT] = { "payment-complaint", NULL, N_ ("Payment complaint") },
  [CPT_CASE_COMPLAINT] = { "complaint", NULL, N_ ("Other complaint") },
  [CPT_CASE_UNAUTHORISED_PAYMENT] = { "unauthorised-payment", NULL, N_ ("Unauthorised payment") },
  [CPT_CASE_DATA_ACCESS] = { "data-access", NULL, N_ ("Data access request") },
  [CPT_CASE_FRAUD] = { "fraud", NULL, CPT_NC_ ("case kind", "Fraud") },
  [CPT_CASE_DEATH] = { "death", NULL, CPT_NC_ ("case kind", "Death") },
  [CPT_CASE_FOLLOW_UP] = { "follow-up", NULL, CPT_NC_ ("case kind", "Follow-up") },
  { NULL },
};

const CptChoice cpt_case_states[] = {
  { "open", NULL, CPT_NC_ ("case", "Open"), CPT_TONE_PROGRESS },
  { "waiting", NULL, CPT_NC_ ("case", "Awaiting a reply"), CPT_TONE_NEUTRAL },
  { "closed", NULL, CPT_NC_ ("case", "Closed"), CPT_TONE_SUCCESS },
  { NULL },
};

static const CptChoice standings[] = {
  { "overdue", NULL, CPT_NC_ ("case", "Overdue"), CPT_TONE_DANGER },
  { "due-soon", NULL, CPT_NC_ ("case", "Due soon"), CPT_TONE_WARNING },
  { "put-off", NULL, CPT_NC_ ("case", "Put off"), CPT_TONE_NEUTRAL },
  { "open", NULL, CPT_NC_ ("case", "Open"), CPT_TONE_PROGRESS },
  { "waiting", NULL, CPT_NC_ ("case", "Awaiting a reply"), CPT_TONE_NEUTRAL },
  { "closed", NULL, CPT_NC_ ("case", "Closed"), CPT_TONE_SUCCESS },
  { NULL },
};

const CptChoice cpt_case_outcomes[] = {
  { "upheld", NULL, CPT_NC_ ("case outcome", "Upheld") },
  { "partly-upheld", NULL, CPT_NC_ ("case outcome", "Partly upheld") },
  { "rejected", NULL, CPT_NC_ ("case outcome", "Rejected") },
  { "resolved", NULL, CPT_NC_ ("case outcome", "Dealt with") },
  { "withdrawn", NULL, CPT_NC_ ("case outcome", "Withdrawn by the customer") },
  { "mistake", NULL, CPT_NC_ ("case outcome", "Opened twice or by mistake") },
  { NULL },
};

/* A deadline that is near shows through a case that was put off. */
static char *
compute_standing (CptRecord *self)
{
  CptDate today = cpt_date_today (), next = cpt_record_get_date (self, "next-day");

  if (cpt_case_is_closed (self))
    return g_strdup ("closed");
  if (next != 0 && next < today)
    return g_strdup ("overdue");
  if (next != 0 && next <= cpt_date_add_days (today, CPT_CASE_SOON_DAYS))
    return g_strdup ("due-soon");
  return g_strdup (cpt_record_get_date (self, "put-off-until") > today ? "put-off"
                                                                       : cpt_record_get_text (self, "state"));
}

static char *
compute_article (CptRecord *self)
{
  return g_strdup (cpt_case_get_article (CPT_CASE (self)));
}

static char *
compute_time_limit (CptRecord *self)
{
  return cpt_case_describe_time_limit (CPT_CASE (self));
}

static char *
compute_customer (CptRecord *self)
{
  return g_strdup (
      cpt_record_get_text (self, cpt_record_has (self, "customer-name") ? "customer-name" : "user-id"));
}

static void
check_received (CptDraft *draft, const CptField *field)
{
  CptDate day = cpt_record_get_date (cpt_draft_get_record (draft), field->name);

  if (cpt_date_year (day) < FIRST_YEAR || cpt_date_year (day) > LAST_YEAR)
    cpt_draft_refuse (draft, field->name, _ ("Check the year."));
  else if (day > cpt_date_today ())
    cpt_draft_warn (draft, field->name, NULL,
                    _ ("This day is still to come, and the deadline counts from it."));
}

/* The id stays in the journal for good. */
static void
check_user_id (CptDraft *draft, const CptField *field)
{
  const char *id = cpt_record_get_text (cpt_draft_get_record (draft), field->name);
  g_autofree char *masked = cpt_card_mask_text (id);
  g_autofree char *compact = cpt_text_compact (id, NULL);

  if (!g_str_equal (masked, compact))
    cpt_draft_refuse (draft, field->name, _ ("This is not a user id."));
}

static const CptField fields[] = {
  { .name = "id", .path = "id", .label = CPT_NC_ ("case", "Reference"), .flags = CPT_FIELD_IDENTIFIER },
  { .name = "kind",
    .path = "kind",
    .kind = CPT_FIELD_CHOICE,
    .label = N_ ("Kind"),
    .flags = CPT_FIELD_WRITABLE | CPT_FIELD_REQUIRED,
    .choices = cpt_case_kinds },
  { .name = "title",
    .path = "title",
    .label = CPT_NC_ ("case", "Subject"),
    .flags = CPT_FIELD_WRITABLE | CPT_FIELD_REQUIRED | CPT_FIELD_PERSONAL,
    .max_length = 200,
    .rule = cpt_rule_stored_text },
  { .name = "description",
    .path = "description",
    .label = CPT_NC_ ("case", "What happened"),
    .flags = CPT_FIELD_WRITABLE | CPT_FIELD_PERSONAL | CPT_FIELD_MULTILINE,
    .max_length = 4000,
    .rule = cpt_rule_stored_text },
  { .name = "user-id",
    .path = "user_id",
    .label = N_ ("User id"),
    .flags = CPT_FIELD_WRITABLE | CPT_FIELD_IDENTIFIER,
    .max_length = 64,
    .rule = check_user_id },
  /* As it was when the case was opened, since the case outlives the customer's record. */
  { .name = "customer-name",
    .path = "customer_name",
    .flags = CPT_FIELD_WRITABLE | CPT_FIELD_PERSONAL,
    .max_length = 200 },
  { .name = "customer", .label = N_ ("Customer"), .flags = CPT_FIELD_PERSONAL, .compute = compute_customer },
  { .name = "state", .path = "state", .kind = CPT_FIELD_CHOICE, .choices = cpt_case_states },
  { .name = "standing",
    .kind = CPT_FIELD_CHOICE,
    .label = N_ ("State"),
    .choices = standings,
    .compute = compute_standing },
  { .name = "owner", .path = "owner", .label = CPT_NC_ ("of a case or a line", "Owner") },
  { .name = "received",
    .path = "received",
    .kind = CPT_FIELD_DATE,
    .label = CPT_NC_ ("case", "Received on"),
    .flags = CPT_FIELD_WRITABLE | CPT_FIELD_REQUIRED,
    .rule = check_received },
  { .name = "acknowledge-by",
    .path = "acknowledge_by",
    .kind = CPT_FIELD_DATE,
    .label = N_ ("Acknowledge by") },
  { .name = "due", .path = "due", .kind = CPT_FIELD_DATE, .label = CPT_NC_ ("case", "Deadline") },
  { .name = "next-day", .kind = CPT_FIELD_DATE },
  { .name = "extended", .path = "extended", .kind = CPT_FIELD_BOOLEAN },
  { .name = "time-limit", .label = N_ ("Time limit"), .compute = compute_time_limit },
  { .name = "article", .label = N_ ("Legal basis"), .compute = compute_article },
  { .name = "country", .path = "country", .kind = CPT_FIELD_CHOICE, .choices = cpt_countries },
  { .name = "put-off-until", .path = "put_off_until", .kind = CPT_FIELD_DATE, .label = N_ ("Put off until") },
  { .name = "outcome",
    .path = "outcome",
    .kind = CPT_FIELD_CHOICE,
    .label = CPT_NC_ ("case", "Outcome"),
    .choices = cpt_case_outcomes },
  { .name = "closing-reason",
    .path = "closing_reason",
    .label = CPT_NC_ ("case", "Conclusion"),
    .flags = CPT_FIELD_PERSONAL | CPT_FIELD_MULTILINE },
  { .name = "closed-on",
    .path = "closed_on",
    .kind = CPT_FIELD_DATE,
    .label = CPT_NC_ ("case", "Closed on") },
  { .name = "agent", .path = "agent", .label = CPT_NC_ ("case", "Opened by") },
  { .name = "opened-at",
    .path = "created_at",
    .kind = CPT_FIELD_INSTANT,
    .label = CPT_NC_ ("case", "Opened on") },
  { .name = "closed-at", .path = "closed_at", .kind = CPT_FIELD_INSTANT },
  { .name = "checked", .path = "checked" },
  { .name = "uid", .path = "uid" },
  { .name = "version", .path = "version", .kind = CPT_FIELD_INTEGER },
};

G_DEFINE_TYPE (CptCase, cpt_case, CPT_TYPE_RECORD)

CptCaseKind
cpt_case_get_kind (gpointer self)
{
  return MIN (cpt_record_get_choice (self, "kind"), CPT_CASE_FOLLOW_UP);
}

CptCountry
cpt_case_get_country (gpointer self)
{
  return cpt_record_is (self, "country", "es") ? CPT_COUNTRY_SPAIN : CPT_COUNTRY_FRANCE;
}

gboolean
cpt_case_is_closed (gpointer self)
{
  return cpt_record_is (self, "state", "closed");
}

gboolean
cpt_case_is_complaint (gpointer self)
{
  return cpt_case_get_kind (self) <= CPT_CASE_UNAUTHORISED_PAYMENT;
}

gboolean
cpt_case_is_target_of (gpointer entry)
{
  return cpt_journal_entry_is_of_family (entry, "case-");
}

char *
cpt_case_draw_reference (CptDate today)
{
  g_autofree char *digits =
      g_strdup_printf ("%02u%08d0", cpt_date_year (today) % 100, g_random_int_range (0, 100000000));

  while (!cpt_text_passes_luhn (digits))
    digits[10]++;
  return cpt_case_parse_reference (digits);
}

char *
cpt_case_parse_reference (const char *text)
{
  static GRegex *form;
  g_autofree char *compact = cpt_text_compact (text, "-./");
  g_auto (GStrv) parts = g_regex_split (
      cpt_regex_keep (&form, "^[Cc]?([0-9]{2})([0-9]{3})([0-9]{3})([0-9]{3})([0-9]?)$"), compact, 0);

  if (g_strv_length (parts) < 6)
    return cpt_text_clean (text);
  /* The last digit is for a reference that two desks drew before they joined one team. */
  return g_strdup_printf ("C%s-%s-%s-%s%s%s", parts[1], parts[2], parts[3], parts[4],
                          *parts[5] != '\0' ? "-" : "", parts[5]);
}

void
cpt_rule_case_years (CptDraft *draft, const CptField *field)
{
  gint64 years = cpt_record_get_int (cpt_draft_get_record (draft), field->name);

  if (years < 0 || years > CPT_MOST_CASE_YEARS)
    cpt_draft_refuse (draft, field->name, _ ("Type a whole number from 0 to %u."), CPT_MOST_CASE_YEARS);
}

static void
loaded (CptRecord *self, JsonNode *row)
{
  cpt_record_set_date (self, "next-day", cpt_case_find_next_day (CPT_CASE (self)));
}

/* The uid makes a second try of the same form open no second case. */
static void
fill_defaults (CptDraft *draft)
{
  g_autofree char *uid = g_uuid_string_random ();

  cpt_record_set_text (cpt_draft_get_record (draft), "uid", uid);
  cpt_record_set_date (cpt_draft_get_record (draft), "received", cpt_date_today ());
}

static void
check (CptDraft *draft)
{
  CptRecord *self = cpt_draft_get_record (draft);

  if (cpt_case_get_kind (self) != CPT_CASE_FOLLOW_UP && !cpt_record_has (self, "user-id"))
    cpt_draft_refuse (draft, "user-id", _ ("Say which customer this case is about."));
}

static void
cpt_case_class_init (CptCaseClass *klass)
{
  CptRecordClass *record_class = CPT_RECORD_CLASS (klass);

  cpt_record_class_install_fields (record_class, fields, G_N_ELEMENTS (fields));
  record_class->loaded = loaded;
  record_class->fill_defaults = fill_defaults;
  record_class->check = check;
}

static void
cpt_case_init (CptCase *self)
{
}
