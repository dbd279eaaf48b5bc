#include <string.h>

#include "net/cpt-mtom.h"
#include "support/cpt-test.h"

#define MULTIPART "multipart/related; boundary=b"
#define ROOT "--b\r\n\r\n<a><Include href='cid:f'/></a>\r\n"
#define PART "--b\r\nContent-ID: <f>\r\n"

static CptMtom *
parse (const char *type, const char *text, GError **error)
{
  g_autoptr (SoupMessageHeaders) headers = soup_message_headers_new (SOUP_MESSAGE_HEADERS_RESPONSE);
  g_autoptr (GBytes) body = g_bytes_new (text, strlen (text));

  soup_message_headers_append (headers, "Content-Type", type);
  return cpt_mtom_parse (headers, body, error);
}

static GBytes *
read_attachment (const char *text, GError **error)
{
  g_autoptr (CptMtom) message = parse (MULTIPART, text, error);

  return message != NULL ? cpt_mtom_resolve (message, cpt_json_get (cpt_mtom_get_root (message), "a"), error)
                         : NULL;
}

static void
test_forms (void)
{
  static const char *const bodies[] = {
    ROOT PART "\r\nabc\r\n--b--\r\n",
    ROOT PART "\r\nabc\r\n--b--",
    "A preamble\r\n" ROOT PART "\r\nabc\r\n--b--\r\nAn epilogue",
    ROOT PART "Content-Transfer-Encoding: BASE64\r\n\r\nYW\r\nJj\r\n--b--",
  };

  for (guint i = 0; i < G_N_ELEMENTS (bodies); i++)
    {
      g_autoptr (GBytes) file = read_attachment (bodies[i], NULL);

      g_assert_nonnull (file);
      g_assert_cmpmem (g_bytes_get_data (file, NULL), g_bytes_get_size (file), "abc", 3);
    }
}

static void
test_refused (void)
{
  g_autoptr (GString) many = g_string_new (ROOT);

  for (guint i = 0; i < 1000; i++)
    g_string_append (many, PART "\r\nabc\r\n");
  g_string_append (many, "--b--");

  const char *const cases[][2] = {
    { "", "cut short" },
    { "--b--", "cut short" },
    { ROOT PART "\r\nabc", "cut short" },
    { ROOT PART "\r\nabc\r\n--b", "cut short" },
    { "--b\n\n<a/>\n--b--\n", "not valid MIME" },
    { ROOT PART "Content-Transfer-Encoding: base64\r\n\r\nYW*j\r\n--b--", "damaged" },
    { ROOT "--b--", "does not hold" },
    { many->str, "1000 parts" },
  };
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError) error = NULL;

      g_assert_null (read_attachment (cases[i][0], &error));
      g_assert_nonnull (strstr (error->message, cases[i][1]));
    }
}

/* Refused or empty, depending on the version of libsoup. */
static void
test_part_without_content (void)
{
  g_autoptr (GBytes) file = read_attachment (ROOT PART "\r\n--b--", NULL);

  g_assert_true (file == NULL || g_bytes_get_size (file) == 0);
}

static void
test_charset (void)
{
  static const char *const cases[][2] = {
    { "text/xml", "<a>é</a>" },
    { "text/xml; charset=utf-8", "\xEF\xBB\xBF<a>é</a>" },
    { "text/xml", "<?xml version='1.0' encoding='ISO-8859-1'?><a>\xE9</a>" },
    { "text/xml; charset=ISO-8859-1", "<a>\xE9</a>" },
    { MULTIPART,
      "--b\r\nContent-Type: application/xop+xml; charset=\"windows-1252\"\r\n\r\n<a>\xE9</a>\r\n--b--" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (CptMtom) message = parse (cases[i][0], cases[i][1], NULL);

      g_assert_nonnull (message);
      g_assert_cmpstr (cpt_json_get_string (cpt_mtom_get_root (message), "a"), ==, "é");
    }
}

int
main (int argc, char **argv)
{
  cpt_test_init (&argc, &argv);
  g_test_add_func ("/mtom/forms", test_forms);
  g_test_add_func ("/mtom/refused", test_refused);
  g_test_add_func ("/mtom/part-without-content", test_part_without_content);
  g_test_add_func ("/mtom/charset", test_charset);
  return g_test_run ();
}
