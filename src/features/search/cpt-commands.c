#include "features/search/cpt-commands.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/cpt-text.h"
#include "desk/cpt-team.h"
#include "services/cpt-services.h"

#define SERVICE_SECTION_RANK 110
#define SHOW_TEAM "team.show"
#define CREATE "win.new"

static const CptCommand desk_commands[] = {
  { N_ ("Open a case"), 25, CPT_N_SERVICES, "cases", CREATE },
  { N_ ("Mask personal data"), 50, CPT_N_SERVICES, NULL, "win.privacy" },
  { N_ ("Keyboard shortcuts"), 60, CPT_N_SERVICES, NULL, "win.shortcuts" },
  { N_ ("Preferences"), 70, CPT_N_SERVICES, NULL, "win.preferences" },
  { N_ ("Team"), 80, CPT_N_SERVICES, NULL, SHOW_TEAM },
  { N_ ("Help"), 90, CPT_N_SERVICES, NULL, "app.help" },
  { N_ ("Today"), 100, CPT_N_SERVICES, "today" },
  { N_ ("Cases"), 115, CPT_N_SERVICES, "cases" },
  { N_ ("Reconciliation"), 120, CPT_N_SERVICES, "reconciliation" },
  { N_ ("Journal"), 130, CPT_N_SERVICES, "journal" },
  { N_ ("Books to reconcile"), 140, CPT_N_SERVICES, "reconciliation/books" },
  { N_ ("Rules of reconciliation"), 141, CPT_N_SERVICES, "reconciliation/rules" },
  { CPT_NC_ ("reconciliation tab", "Month end"), 142, CPT_N_SERVICES, "reconciliation/month-end" },
  { CPT_NC_ ("reconciliation tab", "Safeguarding"), 143, CPT_N_SERVICES, "reconciliation/safeguarding" },
  { NULL },
};

/* Matching inside words would put a command ahead of half of all surnames. */
gboolean
cpt_command_matches (const char *title, const char *text)
{
  g_autofree char *folded_title = cpt_text_fold (title);
  g_autofree char *folded_text = cpt_text_fold (text);
  g_autofree char *haystack = g_strconcat (" ", folded_title, NULL);
  g_auto (GStrv) words = g_strsplit (folded_text, " ", -1);

  for (guint i = 0; words[i] != NULL; i++)
    {
      g_autofree char *needle = g_strconcat (" ", words[i], NULL);

      if (strstr (haystack, needle) == NULL)
        return FALSE;
    }
  return TRUE;
}

/* @commands: (nullable) */
static void
add_commands (GArray *all, const CptCommand *commands)
{
  for (const CptCommand *command = commands; command != NULL && command->title != NULL; command++)
    g_array_append_val (all, *command);
}

static int
compare_ranks (gconstpointer a, gconstpointer b)
{
  return (int) ((const CptCommand *) a)->rank - (int) ((const CptCommand *) b)->rank;
}

/* Returns: (transfer full) (element-type CptCommand) */
static GArray *
list_commands (void)
{
  GArray *all = g_array_new (FALSE, FALSE, sizeof (CptCommand));

  add_commands (all, desk_commands);
  for (CptServiceId id = 0; id < CPT_N_SERVICES; id++)
    {
      const CptServiceDescriptor *service = cpt_service_get_descriptor (id);
      const CptCommand section = { service->info.title, SERVICE_SECTION_RANK, CPT_N_SERVICES,
                                   service->info.name };

      g_array_append_val (all, section);
      add_commands (all, service->commands);
    }
  g_array_sort (all, compare_ranks);
  return all;
}

static gboolean
is_of_use (const CptCommand *command, CptDesk *desk)
{
  return cpt_desk_has_service (desk, command->service) &&
         (g_strcmp0 (command->action, SHOW_TEAM) != 0 || cpt_desk_get_team (desk) != NULL);
}

GListModel *
cpt_commands_find (CptDesk *desk, const char *text)
{
  g_autoptr (GArray) commands = list_commands ();
  GListStore *results = g_list_store_new (CPT_TYPE_RESULT);

  for (guint i = 0; i < commands->len; i++)
    {
      const CptCommand *command = &g_array_index (commands, CptCommand, i);
      const char *title = cpt_translate (command->title);

      if (!is_of_use (command, desk) || (!cpt_command_matches (title, text) &&
                                         !cpt_command_matches (cpt_untranslated (command->title), text)))
        continue;

      g_autoptr (CptResult) result = g_object_new (CPT_TYPE_RESULT, "title", title, "location",
                                                   command->location, "action", command->action, NULL);
      g_autoptr (GError) refusal = NULL;

      if (g_strcmp0 (command->action, CREATE) == 0 &&
          !cpt_team_check_right (cpt_desk_get_team (desk), CPT_TEAM_RIGHT_CHANGE, &refusal))
        cpt_record_set_text (result, "subtitle", refusal->message);
      g_list_store_append (results, result);
    }
  return G_LIST_MODEL (results);
}
