#include "features/search/cpt-case-search.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/cpt-text.h"
#include "features/cases/cpt-cases.h"
#include "store/shared/cases/cpt-note-search.h"

/* Fewer digits are in too many references. */
#define SHORTEST_NUMBER 6
#define SHORTEST_NOTE_TEXT 3
#define WORDS_BEFORE_MATCH 3
#define EXCERPT_WORDS 30

static void
describe_case (CptResult *result, gpointer found)
{
  cpt_result_set_title (result, found, "title", "id");
  cpt_result_set_subtitle (result, found, "customer", "kind", "id", NULL);
  cpt_result_set_status (result, found, "standing");
  cpt_result_set_location (result, "cases/", cpt_record_get_text (found, "id"));
  g_object_set (result, "is-record", TRUE, "subject", cpt_record_get_text (found, "user-id"), NULL);
}

static gboolean
is_reference (CptSearchText *search_text)
{
  g_autofree char *reference = cpt_case_parse_reference (cpt_record_get_text (search_text, "text"));

  return g_pattern_match_simple ("C?\?-?\?\?-?\?\?-?\?\?*", reference) && g_ascii_isdigit (reference[1]);
}

static gpointer
finish_case (GAsyncResult *answer, CptResultLoad *load, GError **error)
{
  return cpt_cases_get_finish (answer, error);
}

static void
ask_reference (CptResultLoad *load, CptDesk *desk, CptSearchText *search_text)
{
  cpt_cases_get_async (desk, cpt_record_get_text (search_text, "text"),
                       cpt_result_load_get_cancellable (load), cpt_result_load_answered_cb,
                       cpt_result_load_expect (load, finish_case));
}

static gboolean
may_be_case (CptSearchText *search_text)
{
  const char *number = cpt_record_get_text (search_text, "number");

  return !is_reference (search_text) &&
         (number != NULL ? strlen (number) >= SHORTEST_NUMBER
                         : cpt_search_text_get_first (search_text, "words", "token", "email", NULL) != NULL);
}

static void
ask_cases (CptResultLoad *load, CptDesk *desk, CptSearchText *search_text)
{
  g_autoptr (CptCaseQuery) query = g_object_new (CPT_TYPE_CASE_QUERY, "view", "all", "text",
                                                 cpt_record_get_text (search_text, "text"), NULL);

  cpt_result_load_read (load, cpt_cases_list (desk, query));
}

/* One line of @text, from just before the first word that was sought. Returns: (transfer full) */
static char *
make_excerpt (const char *text, const char *sought)
{
  g_auto (GStrv) words = g_regex_split_simple ("\\s+", text, 0, 0);
  g_autofree char *first = g_strndup (sought, strcspn (sought, " "));
  guint n_words = g_strv_length (words), match = 0;

  while (match < n_words && !cpt_text_matches (words[match], first))
    match++;

  guint start = match < n_words && match > 2 * WORDS_BEFORE_MATCH ? match - WORDS_BEFORE_MATCH : 0;
  GString *excerpt = g_string_new (start > 0 ? "…" : NULL);
  for (guint i = start; i < MIN (n_words, start + EXCERPT_WORDS); i++)
    g_string_append_printf (excerpt, "%s%s", i > start ? " " : "", words[i]);
  return g_string_free (excerpt, FALSE);
}

static gpointer
find_notes (CptTxn *txn, gpointer words, GError **error)
{
  g_autoptr (GListModel) notes = cpt_note_search (txn, words, CPT_SEARCH_N_RESULTS, error);
  GListStore *results = notes != NULL ? g_list_store_new (CPT_TYPE_RESULT) : NULL;

  for (guint i = 0; notes != NULL && i < g_list_model_get_n_items (notes); i++)
    {
      g_autoptr (CptFoundNote) note = g_list_model_get_item (notes, i);
      g_autofree char *excerpt = make_excerpt (cpt_record_get_text (note, "text"), words);
      g_autofree char *location =
          cpt_record_has (note, "location") ? g_strdup (cpt_record_get_text (note, "location"))
          : cpt_record_has (note, "case")
              ? g_strconcat ("cases/", cpt_record_get_text (note, "case"), NULL)
              : g_strconcat ("users/", cpt_record_get_text (note, "user-id"), "/timeline", NULL);
      g_autoptr (CptResult) result = g_object_new (CPT_TYPE_RESULT, "title", excerpt, "personal-title", TRUE,
                                                   "location", location, NULL);

      cpt_result_set_subtitle (result, note, "customer", "case", "at", "agent", NULL);
      g_list_store_append (results, result);
    }
  return results;
}

static const CptDbJob notes_job = { CPT_DB_READ, find_notes, g_free, g_object_unref };

static gpointer
finish_notes (GAsyncResult *answer, CptResultLoad *load, GError **error)
{
  return cpt_db_finish_job (&notes_job, answer, error);
}

static gboolean
may_be_in_note (CptSearchText *search_text)
{
  g_autofree char *key =
      cpt_record_has (search_text, "text") ? cpt_text_key (cpt_record_get_text (search_text, "text")) : NULL;

  return key != NULL && g_utf8_strlen (key, -1) >= SHORTEST_NOTE_TEXT;
}

static void
ask_notes (CptResultLoad *load, CptDesk *desk, CptSearchText *search_text)
{
  cpt_db_run_async (cpt_desk_get_shared_db (desk), &notes_job,
                    g_strdup (cpt_record_get_text (search_text, "text")),
                    cpt_result_load_get_cancellable (load), cpt_result_load_answered_cb,
                    cpt_result_load_expect (load, finish_notes));
}

/* A whole reference leaves no doubt, and waits for no service. */
const CptResultSource cpt_case_search_sources[] = {
  { "case-reference", N_ ("Cases"), "cases", CPT_N_SERVICES, .rank = 25, .merges = TRUE, .ask = ask_reference,
    .describe = describe_case, .applies = is_reference },
  { "cases", N_ ("Cases"), "cases", CPT_N_SERVICES, .rank = 45, .merges = TRUE, .ask = ask_cases,
    .describe = describe_case, .applies = may_be_case },
  { "notes", N_ ("Notes"), "users", CPT_N_SERVICES, .rank = 105, .merges = TRUE, .ask = ask_notes,
    .applies = may_be_in_note },
  { NULL },
};
