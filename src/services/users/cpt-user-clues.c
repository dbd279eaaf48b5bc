#include "services/users/cpt-user-clues.h"

#include <string.h>

#include "core/cpt-text.h"

#define PHONE_END 4

char *
cpt_user_dup_clues (CptUser *user)
{
  GString *clues = g_string_new (" ");
  CptDate birth = cpt_record_get_date (user, "birth-date");
  g_autofree char *day = birth != 0 ? cpt_date_to_iso (birth) : NULL;
  g_autofree char *postcode = cpt_text_key (cpt_record_get_text (user, "zip-code"));
  g_autofree char *phone = cpt_text_key (cpt_record_get_text (user, "phone"));

  if (day != NULL)
    g_string_append_printf (clues, "%s %.4s %.2s ", day, day, day + 2);
  /* A département overseas has three digits. */
  g_string_append_printf (clues, "%s %.2s %.3s ", postcode, postcode, postcode);
  if (strlen (phone) > PHONE_END)
    g_string_append_printf (clues, "%s ", phone + strlen (phone) - PHONE_END);
  return g_string_free (clues, FALSE);
}

char *
cpt_clues_dup_name (const char *typed)
{
  g_auto (GStrv) words = g_strsplit (typed, " ", -1);
  GString *name = g_string_new (NULL);

  for (char **word = words; *word != NULL; word++)
    if (!g_ascii_isdigit (**word))
      g_string_append_printf (name, "%s ", *word);
  return g_strstrip (g_string_free (name, FALSE));
}

static gboolean
has_clue (const char *clues, const char *word)
{
  CptDate date = cpt_date_parse (word, NULL);
  g_autofree char *day = date != 0 ? cpt_date_to_iso (date) : NULL;
  g_autofree char *clue = g_strconcat (" ", day != NULL ? day : word, " ", NULL);

  return strstr (clues, clue) != NULL;
}

gboolean
cpt_clues_fit (const char *clues, const char *typed)
{
  g_auto (GStrv) words = g_strsplit_set (typed, " ,", -1);

  for (char **word = words; *word != NULL; word++)
    if (g_ascii_isdigit (**word) && !has_clue (clues, *word))
      return FALSE;
  return TRUE;
}
