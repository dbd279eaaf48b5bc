#include "core/cpt-limits.h"
#include "core/cpt-xml.h"
#include "support/cpt-test.h"

static JsonNode *
parse (const char *text, GError **error)
{
  return cpt_xml_parse (text, strlen (text), CPT_MAX_REPLY_SIZE, error);
}

static void
test_tree (void)
{
  g_autoptr (JsonNode) tree = parse (
      "\n<?xml version='1.0' encoding='ISO-8859-1'?><a:b xmlns:a='urn:a' id='1&amp;2'> <c>\xE9 &lt;</c><c><![CDATA[y]]></c><d xsi:nil='true'/><e Ccy='EUR'> 5 </e></a:b>",
      NULL);

  cpt_assert_json (tree, "{'b':{'@id':'1&2','c':['é <','y'],'d':null,'e':{'@Ccy':'EUR','#text':'5'}}}");
  g_assert_cmpint (cpt_json_get_int (tree, "b/e", 0), ==, 5);
}

static void
test_refused (void)
{
  g_autoptr (GString) deep = g_string_new (NULL);

  for (guint i = 0; i < 100000; i++)
    g_string_append (deep, "<a>");

  const char *const cases[][2] = {
    { "<!DOCTYPE a [<!ENTITY x 'y'>]><a>&x;</a>", "DTD" },
    { "<a>\n<b></a>", "line 2" },
    { "\n\r\n<?xml version='1.0'?>\r<a>\r<b></a>", "line 5" },
    { "<a><b/>", "well formed" },
    { "", "well formed" },
    { "<a>\xFF</a>", "not valid UTF-8" },
    { deep->str, "64 levels" },
  };
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError) error = NULL;

      g_assert_null (parse (cases[i][0], &error));
      g_assert_nonnull (strstr (error->message, cases[i][1]));
    }
}

static void
test_returns (void)
{
  /* U+010D, whose first byte is that of a return. */
  static const char wide[] = "\xFF\xFE<\0a\0>\0\r\1<\0/\0a\0>\0";
  g_autoptr (JsonNode) narrow_tree = parse ("<a>1\r2\r\n3\r\r4</a>", NULL);
  g_autoptr (JsonNode) wide_tree = cpt_xml_parse (wide, sizeof wide - 1, CPT_MAX_REPLY_SIZE, NULL);

  g_assert_cmpstr (cpt_json_get_string (narrow_tree, "a"), ==, "1\n2\n3\n\n4");
  g_assert_cmpstr (cpt_json_get_string (wide_tree, "a"), ==, "č");
}

static void
test_text_stays_text (void)
{
  g_autoptr (GString) xml = g_string_new (NULL);

  cpt_xml_append_element (xml, "a", "</a>Dupont & \"Fils\"\x01\r]]>");

  g_autoptr (JsonNode) tree = parse (xml->str, NULL);
  g_assert_cmpstr (cpt_json_get_string (tree, "a"), ==, "</a>Dupont & \"Fils\"\r]]>");
}

int
main (int argc, char **argv)
{
  cpt_test_init (&argc, &argv);
  g_test_add_func ("/xml/tree", test_tree);
  g_test_add_func ("/xml/refused", test_refused);
  g_test_add_func ("/xml/returns", test_returns);
  g_test_add_func ("/xml/text-stays-text", test_text_stays_text);
  return g_test_run ();
}
