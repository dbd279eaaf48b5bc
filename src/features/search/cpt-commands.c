#include "features/search/cpt-commands.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/cpt-text.h"
#include "desk/results/cpt-result.h"

static const struct
{
  const char *title;
  CptServiceId service;
  const char *location, *action;
} commands[] = {
  { N_ ("New payment"), CPT_SERVICE_PAYMENTS, "payments", "win.new" },
  { N_ ("New user"), CPT_SERVICE_USERS, "users", "win.new" },
  { N_ ("New account"), CPT_SERVICE_ACCOUNTS, "accounts", "win.new" },
  { N_ ("Open a statement file"), CPT_N_SERVICES, NULL, "win.open-file" },
  { N_ ("Mask personal data"), CPT_N_SERVICES, NULL, "win.privacy" },
  { N_ ("Keyboard shortcuts"), CPT_N_SERVICES, NULL, "win.shortcuts" },
  { N_ ("Preferences"), CPT_N_SERVICES, NULL, "win.preferences" },
  { N_ ("Today"), CPT_N_SERVICES, "today" },
  { N_ ("Users"), CPT_N_SERVICES, "users" },
  { N_ ("Accounts"), CPT_N_SERVICES, "accounts" },
  { N_ ("Payments"), CPT_N_SERVICES, "payments" },
  { N_ ("Statements"), CPT_N_SERVICES, "statements" },
  { N_ ("Cardholders"), CPT_N_SERVICES, "cardholders" },
  { N_ ("Reconciliation"), CPT_N_SERVICES, "reconciliation" },
  { N_ ("Journal"), CPT_N_SERVICES, "journal" },
};

/* Matching inside words would put a command ahead of half of all surnames. */
static gboolean
starts_words (const char *title, const char *text)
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

GListModel *
cpt_commands_find (CptProfile *profile, const char *text)
{
  GListStore *leads = g_list_store_new (CPT_TYPE_RESULT);

  for (guint i = 0; i < G_N_ELEMENTS (commands); i++)
    {
      const char *title = cpt_translate (commands[i].title);

      if ((commands[i].service != CPT_N_SERVICES &&
           !cpt_profile_has_service (profile, commands[i].service)) ||
          (!starts_words (title, text) && !starts_words (commands[i].title, text)))
        continue;

      g_autoptr (CptResult) lead = g_object_new (CPT_TYPE_RESULT, "title", title, "location",
                                                 commands[i].location, "action", commands[i].action, NULL);
      g_list_store_append (leads, lead);
    }
  return G_LIST_MODEL (leads);
}
