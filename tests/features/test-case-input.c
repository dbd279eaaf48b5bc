#include <string.h>

#include "core/cpt-error.h"
#include "features/cases/cpt-case-input.h"
#include "features/cases/cpt-case-opening.h"

/* 18 December 2026 is a Friday. */
static void
test_later_days (void)
{
  g_assert_cmpuint (cpt_later_day_find (20261217, G_DATE_FRIDAY), ==, 20261218);
  g_assert_cmpuint (cpt_later_day_find (20261218, G_DATE_FRIDAY), ==, 20261225);
  g_assert_cmpuint (cpt_later_day_find (20261220, G_DATE_MONDAY), ==, 20261221);
  g_assert_cmpuint (cpt_later_day_find (20261228, G_DATE_MONDAY), ==, 20270104);
}

static void
test_outcomes (void)
{
  static const char *const expected[][2] = {
    { "unauthorised-payment", "upheld partly-upheld rejected withdrawn mistake " },
    { "data-access", "rejected resolved withdrawn mistake " },
    { "fraud", "resolved withdrawn mistake " },
    { "death", "resolved mistake " },
  };

  for (guint i = 0; i < G_N_ELEMENTS (expected); i++)
    {
      g_autoptr (CptCase) closed = g_object_new (CPT_TYPE_CASE, "kind", expected[i][0], NULL);
      g_autoptr (GString) offered = g_string_new (NULL);

      for (const CptChoice *outcome = cpt_case_outcomes; outcome->word != NULL; outcome++)
        if (cpt_case_suits_outcome (closed, outcome->word))
          g_string_append_printf (offered, "%s ", outcome->word);
      g_assert_cmpstr (offered->str, ==, expected[i][1]);
    }
}

static void
test_file_names (void)
{
  static const char *const names[][2] = {
    { "reçu de mai.pdf", "reçu de mai.pdf" },
    { "../../notes/mai.txt", "notes-mai.txt" },
    { ".profile", "profile" },
    { "..", "Attachment" },
  };
  g_autofree char *stem = g_strnfill (400, 'a');
  g_autofree char *name = g_strconcat (stem, ".pdf", NULL);
  g_autofree char *cut = cpt_case_make_file_name (name);

  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    {
      g_autofree char *safe = cpt_case_make_file_name (names[i][0]);

      g_assert_cmpstr (safe, ==, names[i][1]);
    }
  g_assert_cmpuint (strlen (cut), <=, 255);
  g_assert_true (g_str_has_suffix (cut, "a.pdf"));
}

static void
test_an_opening_keeps_its_uid_through_a_crash (void)
{
  const CptCaseStart start = { .kind = "follow-up" };
  g_autoptr (CptDraft) first = cpt_case_opening_new (&start);
  g_autoptr (CptDraft) second = cpt_case_opening_new (&start);
  g_autoptr (GError) error = NULL;

  g_assert_false (cpt_draft_is_modified (first));
  cpt_draft_set_text (first, "title", "Rappeler");

  g_autoptr (CptFullCase) opened = cpt_case_opening_dup_wanted (first);
  g_autoptr (JsonNode) saved = cpt_draft_save (first);
  cpt_draft_restore (second, saved);

  g_autoptr (CptFullCase) again = cpt_case_opening_dup_wanted (second);
  g_assert_nonnull (cpt_record_get_text (opened, "uid"));
  g_assert_true (cpt_record_equal (again, opened));
  cpt_record_set_text (opened, "id", "C26-000-000-000");
  g_assert_true (cpt_case_opening_check (second, opened, NULL));

  cpt_draft_set_text (second, "title", "Autre chose");
  g_assert_false (cpt_case_opening_check (second, opened, &error));
  g_assert_error (error, CPT_ERROR, CPT_ERROR_CONFLICT);

  g_autoptr (CptFullCase) other = cpt_case_opening_dup_wanted (second);
  g_assert_false (cpt_record_field_equal (other, opened, "uid"));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/case-input/later-days", test_later_days);
  g_test_add_func ("/case-input/outcomes", test_outcomes);
  g_test_add_func ("/case-input/file-names", test_file_names);
  g_test_add_func ("/case-input/uid", test_an_opening_keeps_its_uid_through_a_crash);
  return g_test_run ();
}
