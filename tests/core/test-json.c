#include "core/cpt-limits.h"
#include "support/cpt-test.h"

static void
test_exact (void)
{
  const char *text = "[19.99,1.10,9223372036854775808,-9223372036854775808,1E400,\"\\u001f\",true,null,{}]";
  g_autoptr (JsonNode) node = cpt_json_parse (text, -1, NULL);
  g_autoptr (JsonNode) odd = cpt_test_json ("['a\\u0000b','\\ud83dx','\\ud83d\\ude0e','\\ufdd012']");

  cpt_assert_text (cpt_json_print (node), text);
  cpt_assert_text (cpt_json_print (odd), "[\"a\uFFFDb\",\"\uFFFDx\",\"😎\",\"12\"]");
}

static void
test_refused (void)
{
  static const char *const cases[] = { "",        "010",   "0x10",     "'a'", "[1][2]", "[1,]",
                                       "{\"a\"}", "/**/1", "\"\xFF\"", "\"a", "1.",     "<html>" };
  g_autofree char *deep = g_strnfill (100000, '[');
  g_autofree char *large = g_strnfill (CPT_MAX_REPLY_SIZE + 1, ' ');
  g_autoptr (GError) error = NULL;

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_assert_null (cpt_json_parse (cases[i], -1, &error));
      g_assert_error (error, CPT_ERROR, CPT_ERROR_UNREADABLE);
      g_clear_error (&error);
    }
  g_assert_null (cpt_json_parse (deep, -1, &error));
  g_assert_error (error, CPT_ERROR, CPT_ERROR_TOO_LARGE);
  g_clear_error (&error);
  g_assert_null (cpt_json_parse (large, -1, &error));
  g_assert_error (error, CPT_ERROR, CPT_ERROR_TOO_LARGE);
}

static void
test_paths (void)
{
  g_autoptr (JsonNode) node =
      cpt_test_json ("{'Status':{'failure code':'AC04','n':'7','x':null},'l':[1,[2]]}");
  g_autoptr (JsonNode) copy = cpt_json_copy (node);

  g_assert_cmpstr (cpt_json_get_string (node, "status/failure_code"), ==, "AC04");
  g_assert_cmpint (cpt_json_get_int (node, "status/N", 0), ==, 7);
  g_assert_null (cpt_json_get (node, "status/x/y"));
  g_assert_true (cpt_json_equal (node, copy));
  cpt_json_set_int (cpt_json_get (copy, "Status"), "N", 8);
  cpt_json_remove (copy, "status/failure_code");
  cpt_json_add (cpt_json_get_item (cpt_json_get (copy, "l"), 1), cpt_json_new_int (3));
  cpt_assert_json (copy, "{'Status':{'N':8,'x':null},'l':[1,[2,3]]}");
  g_assert_false (cpt_json_equal (cpt_json_get (node, "l"), cpt_json_get (copy, "l")));
  g_assert_false (cpt_json_equal (cpt_json_get (node, "status"), cpt_json_get (copy, "status")));
}

/* json-glib's own parser is the outside reader. */
static void
test_string_round_trip (void)
{
  g_autoptr (GRand) rand = cpt_test_rand ();

  for (guint i = 0; i < 2000; i++)
    {
      g_autoptr (GString) text = g_string_new (NULL);
      g_autoptr (GString) printed = g_string_new ("[");

      for (guint j = 0; j < 12; j++)
        g_string_append_unichar (text, g_rand_int_range (rand, 1, j % 2 ? 0x80 : 0xD000));
      cpt_json_append_string (printed, text->str);
      g_string_append_c (printed, ']');

      g_autoptr (JsonNode) ours = cpt_json_parse (printed->str, -1, NULL);
      g_autoptr (JsonNode) theirs = json_from_string (printed->str, NULL);
      g_assert_cmpstr (cpt_json_get_string (cpt_json_get_item (ours, 0), NULL), ==, text->str);
      g_assert_cmpstr (json_node_get_string (cpt_json_get_item (theirs, 0)), ==, text->str);
    }
}

int
main (int argc, char **argv)
{
  cpt_test_init (&argc, &argv);
  g_test_add_func ("/json/exact", test_exact);
  g_test_add_func ("/json/refused", test_refused);
  g_test_add_func ("/json/paths", test_paths);
  g_test_add_func ("/json/string-round-trip", test_string_round_trip);
  return g_test_run ();
}
