/* Answers the test, on the abstract socket that COMPTOIR_TEST_INSPECTOR names. A question is a word or an
 * object's path, and an answer ends with a zero byte. */

#include "inspector.h"

#define SAME_TREE "="
/* After input and drawing, so that an answer shows their effect. No other source has this priority. */
#define ANSWER_PRIORITY (G_PRIORITY_DEFAULT_IDLE - 1)

/* Of the main loop since the tree was last read, less those that only answered a question. */
static int n_busy_turns = 1;

static gboolean
count_turn (GSource *source)
{
  n_busy_turns++;
  return FALSE;
}

static void
count_turns (void)
{
  static GSourceFuncs funcs = { .check = count_turn };
  g_autoptr (GSource) source = g_source_new (&funcs, sizeof (GSource));

  g_source_set_priority (source, G_MININT);
  g_source_attach (source, NULL);
}

static gboolean
send_answer (GSocketConnection *connection, const GString *answer)
{
  return g_output_stream_write_all (g_io_stream_get_output_stream (G_IO_STREAM (connection)), answer->str,
                                    answer->len + 1, NULL, NULL, NULL);
}

static gboolean
question_cb (GSocket *socket, GIOCondition condition, gpointer connection)
{
  g_autoptr (GString) answer = g_string_new (NULL);
  char question[256] = "";

  if (g_socket_receive (socket, question, sizeof question - 1, NULL, NULL) <= 0)
    return G_SOURCE_REMOVE;
  n_busy_turns--;
  if (g_str_equal (question, "input"))
    inspector_append_input (answer);
  else if (!g_str_equal (question, "tree"))
    inspector_append_bounds (answer, question);
  else if (n_busy_turns == 0)
    g_string_append (answer, SAME_TREE);
  else
    {
      inspector_append_tree (answer);
      n_busy_turns = 0;
    }
  return send_answer (connection, answer);
}

void
inspector_start (const char *bus_name)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GSocketClient) client = g_socket_client_new ();
  g_autoptr (GSocketAddress) address = g_unix_socket_address_new_with_type (
      g_getenv ("COMPTOIR_TEST_INSPECTOR"), -1, G_UNIX_SOCKET_ADDRESS_ABSTRACT);
  g_autoptr (GString) greeting = g_string_new (bus_name);

  g_socket_client_set_enable_proxy (client, FALSE);

  GSocketConnection *connection =
      g_socket_client_connect (client, G_SOCKET_CONNECTABLE (address), NULL, &error);
  g_assert_no_error (error);

  g_autoptr (GSource) source =
      g_socket_create_source (g_socket_connection_get_socket (connection), G_IO_IN, NULL);
  g_source_set_priority (source, ANSWER_PRIORITY);
  g_source_set_callback (source, G_SOURCE_FUNC (question_cb), connection, g_object_unref);
  g_source_attach (source, NULL);
  count_turns ();
  inspector_watch_input ();
  send_answer (connection, greeting);
}
