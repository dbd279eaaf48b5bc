#include <string.h>

#include "record/cpt-rows.h"
#include "store/shared/cpt-journal-entry.h"
#include "support/cpt-test.h"

/* One row for each letter. A capital is the same row with another content; a dash has no key. */
static GListStore *
make_rows (const char *letters)
{
  GListStore *rows = g_list_store_new (CPT_TYPE_JOURNAL_ENTRY);

  for (const char *letter = letters; *letter != '\0'; letter++)
    {
      const char id[] = { g_ascii_tolower (*letter), '\0' }, target[] = { *letter, '\0' };
      g_autoptr (CptRecord) row =
          g_object_new (CPT_TYPE_JOURNAL_ENTRY, "id", *letter != '-' ? id : NULL, "target", target, NULL);

      g_list_store_append (rows, row);
    }
  return rows;
}

static char *
spell (GListStore *rows)
{
  GString *letters = g_string_new (NULL);

  while (letters->len < g_list_model_get_n_items (G_LIST_MODEL (rows)))
    {
      g_autoptr (CptRecord) row = g_list_model_get_item (G_LIST_MODEL (rows), letters->len);

      g_string_append (letters, cpt_record_get_text (row, "target"));
    }
  return g_string_free (letters, FALSE);
}

static void
note_change_cb (GString *changes, guint position, guint removed, guint added)
{
  g_string_append_printf (changes, "%s%u-%u+%u", changes->len > 0 ? " " : "", position, removed, added);
}

static void
test_changes_only_what_differs (void)
{
  static const char *const cases[][3] = {
    { "abc", "abc", "" },
    { "", "", "" },
    { "", "ab", "0-0+2" },
    { "ab", "", "0-2+0" },
    { "abc", "xab", "0-0+1 3-1+0" },
    { "abcd", "ad", "1-2+0" },
    { "abc", "aBc", "1-1+1" },
    { "abc", "cab", "0-3+3" },
    { "a-b", "a-b", "1-1+1" },
    { "ab", "aAb", "1-0+1" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GString) changes = g_string_new (NULL);
      g_autoptr (GListStore) shown = make_rows (cases[i][0]), fresh = make_rows (cases[i][1]);

      g_signal_connect_swapped (shown, "items-changed", G_CALLBACK (note_change_cb), changes);
      cpt_rows_update_store (shown, G_LIST_MODEL (fresh), "id");
      cpt_assert_text (spell (shown), cases[i][1]);
      g_assert_cmpstr (changes->str, ==, cases[i][2]);
    }
}

static char *
draw_letters (GRand *rand, gboolean shuffled)
{
  GString *letters = g_string_new (NULL);

  for (int letter = 'a'; letter <= 'l'; letter++)
    if (g_rand_int_range (rand, 0, 4) > 0)
      g_string_insert_c (letters, shuffled ? g_rand_int_range (rand, 0, (int) letters->len + 1) : -1,
                         (char) (g_rand_boolean (rand) ? letter : letter - 'a' + 'A'));
  return g_string_free (letters, FALSE);
}

static void
test_keeps_the_rows_that_remain (void)
{
  g_autoptr (GRand) rand = cpt_test_rand ();

  for (guint round = 0; round < 500; round++)
    {
      g_autofree char *before = draw_letters (rand, FALSE), *after = draw_letters (rand, round % 2 == 0);
      g_autofree char *keys_before = g_ascii_strdown (before, -1);
      g_autoptr (GListStore) shown = make_rows (before), fresh = make_rows (after);

      for (guint i = 0; before[i] != '\0'; i++)
        {
          g_autoptr (GObject) row = g_list_model_get_item (G_LIST_MODEL (shown), i);

          g_object_set_data (row, "was-shown", row);
        }
      cpt_rows_update_store (shown, G_LIST_MODEL (fresh), "id");
      cpt_assert_text (spell (shown), after);
      for (guint i = 0; after[i] != '\0'; i++)
        {
          g_autoptr (GObject) row = g_list_model_get_item (G_LIST_MODEL (shown), i);

          g_assert_cmpint (g_object_get_data (row, "was-shown") != NULL, ==,
                           strchr (keys_before, g_ascii_tolower (after[i])) != NULL);
        }
    }
}

int
main (int argc, char **argv)
{
  cpt_test_init (&argc, &argv);
  g_test_add_func ("/rows/changes-only-what-differs", test_changes_only_what_differs);
  g_test_add_func ("/rows/keeps-the-rows-that-remain", test_keeps_the_rows_that_remain);
  return g_test_run ();
}
