#include "features/search/cpt-search-sources.h"

#include <glib/gi18n.h>

#include "desk/results/cpt-journal-results.h"
#include "features/search/cpt-commands.h"
#include "features/search/cpt-recent.h"

static gboolean
is_blank (CptSearchText *search_text)
{
  return !cpt_record_has (search_text, "text");
}

static gpointer
finish_recent (GAsyncResult *answer, CptResultLoad *load, GError **error)
{
  return cpt_recent_list_finish (answer, error);
}

static void
ask_recent (CptResultLoad *load, CptDesk *desk, CptSearchText *search_text)
{
  cpt_recent_list_async (desk, cpt_result_load_get_cancellable (load), cpt_result_load_answered_cb,
                         cpt_result_load_expect (load, finish_recent));
}

static void
ask_commands (CptResultLoad *load, CptDesk *desk, CptSearchText *search_text)
{
  g_autoptr (GListModel) commands = cpt_commands_find (desk, cpt_record_get_text (search_text, "text"));

  cpt_result_load_add (load, commands, NULL);
}

static const char *
get_entry_text (CptSearchText *search_text)
{
  return cpt_search_text_get_first (search_text, "uuid", "token", NULL);
}

static gboolean
may_be_entry (CptSearchText *search_text)
{
  return get_entry_text (search_text) != NULL;
}

static void
ask_journal (CptResultLoad *load, CptDesk *desk, CptSearchText *search_text)
{
  cpt_result_load_read_journal (load, &(CptJournalFilter){ .text = get_entry_text (search_text) });
}

const CptResultSource cpt_desk_search_sources[] = {
  { "recent", N_ ("Recent records"), NULL, CPT_N_SERVICES, .rank = 10, .merges = TRUE, .ask = ask_recent,
    .applies = is_blank },
  { "commands", N_ ("Commands"), NULL, CPT_N_SERVICES, .rank = 20, .ask = ask_commands },
  { "journal", N_ ("Journal"), "journal", CPT_N_SERVICES, .rank = 110, .merges = TRUE, .ask = ask_journal,
    .describe = cpt_result_describe_entry, .applies = may_be_entry },
  { NULL },
};
