#include "features/cases/cpt-case-input.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/cpt-text.h"
#include "record/cpt-rules.h"

#define LONGEST_TEXT 4000
#define TYPED_TEXT (CPT_FIELD_CREATE | CPT_FIELD_PERSONAL | CPT_FIELD_MULTILINE)
#define LONGEST_FILE_NAME 240 /* bytes */

static const CptField reason_fields[] = {
  { .name = "text",
    .label = N_ ("Reason"),
    .flags = TYPED_TEXT | CPT_FIELD_REQUIRED,
    .max_length = LONGEST_TEXT,
    .rule = cpt_rule_stored_text },
};

CPT_DEFINE_RECORD (CptCaseReason, cpt_case_reason, reason_fields)

static const CptField closing_fields[] = {
  { .name = "outcome",
    .kind = CPT_FIELD_CHOICE,
    .label = CPT_NC_ ("case", "Outcome"),
    .flags = CPT_FIELD_CREATE | CPT_FIELD_REQUIRED,
    .choices = cpt_case_outcomes },
  { .name = "text",
    .label = CPT_NC_ ("case", "Conclusion"),
    .flags = TYPED_TEXT | CPT_FIELD_REQUIRED,
    .max_length = LONGEST_TEXT,
    .rule = cpt_rule_stored_text },
};

CPT_DEFINE_RECORD (CptCaseClosing, cpt_case_closing, closing_fields)

static const CptField note_fields[] = {
  { .name = "text",
    .label = N_ ("New note"),
    .flags = TYPED_TEXT,
    .max_length = LONGEST_TEXT,
    .rule = cpt_rule_stored_text },
};

CPT_DEFINE_RECORD (CptCaseNoteText, cpt_case_note_text, note_fields)

static void
check_day (CptDraft *draft, const CptField *field)
{
  CptDate day = cpt_record_get_date (cpt_draft_get_record (draft), "day");
  CptDate latest = cpt_record_get_date (cpt_draft_get_record (draft), "latest");
  g_autofree char *deadline = latest != 0 ? cpt_format_date (latest) : NULL;

  if (day <= cpt_date_today ())
    cpt_draft_refuse (draft, "day", _ ("Choose a day after today."));
  else if (latest != 0 && day > latest)
    cpt_draft_refuse (draft, "day", _ ("A case cannot be put off past its deadline, %s."), deadline);
}

static const CptField day_fields[] = {
  { .name = "day",
    .kind = CPT_FIELD_DATE,
    .label = N_ ("Another day"),
    .flags = CPT_FIELD_CREATE | CPT_FIELD_REQUIRED,
    .rule = check_day },
  { .name = "latest", .kind = CPT_FIELD_DATE },
};

CPT_DEFINE_RECORD (CptLaterDay, cpt_later_day, day_fields)

CptDate
cpt_later_day_find (CptDate day, GDateWeekday weekday)
{
  g_autoptr (GDate) date = g_date_new_dmy (cpt_date_day (day), cpt_date_month (day), cpt_date_year (day));

  return cpt_date_add_days (day, ((int) weekday + 6 - (int) g_date_get_weekday (date)) % 7 + 1);
}

gboolean
cpt_case_suits_outcome (gpointer self, const char *outcome)
{
  if (g_str_equal (outcome, "upheld") || g_str_equal (outcome, "partly-upheld"))
    return cpt_case_is_complaint (self);
  if (g_str_equal (outcome, "resolved"))
    return !cpt_case_is_complaint (self);
  if (g_str_equal (outcome, "rejected"))
    return cpt_case_is_complaint (self) || cpt_case_get_kind (self) == CPT_CASE_DATA_ACCESS;
  return !g_str_equal (outcome, "withdrawn") || cpt_case_get_kind (self) != CPT_CASE_DEATH;
}

char *
cpt_case_make_file_name (const char *name)
{
  g_autofree char *clean = g_strdelimit (cpt_text_clean (name), "/\\:*?\"<>|\n\r\t", '-');
  const char *start = clean;

  /* The end is kept, for its extension. */
  while (strlen (start) > LONGEST_FILE_NAME)
    start = g_utf8_next_char (start);
  start += strspn (start, ".-~ ");
  return g_strdup (*start != '\0' ? start : C_ ("of a case", "Attachment"));
}
