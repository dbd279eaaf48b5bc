#include "core/cpt-near-name.h"

#include "core/cpt-text.h"

/* A shorter word is one letter away from too many. */
#define SHORTEST_WORD 4

static gboolean
is_one_slip_apart (const char *a, const char *b)
{
  for (; *a != '\0' && g_utf8_get_char (a) == g_utf8_get_char (b); a = g_utf8_next_char (a))
    b = g_utf8_next_char (b);
  if (*a == '\0' || *b == '\0')
    return g_utf8_strlen (a, -1) + g_utf8_strlen (b, -1) == 1;

  const char *next_a = g_utf8_next_char (a), *next_b = g_utf8_next_char (b);
  return g_str_equal (next_a, next_b) || g_str_equal (next_a, b) || g_str_equal (a, next_b) ||
         (g_utf8_get_char (a) == g_utf8_get_char (next_b) &&
          g_utf8_get_char (b) == g_utf8_get_char (next_a) &&
          g_str_equal (g_utf8_next_char (next_a), g_utf8_next_char (next_b)));
}

static GStrv
split (const char *text)
{
  g_autofree char *folded = cpt_text_fold (text);

  return g_strsplit_set (folded, " -',", -1);
}

/* Two words may be typed as one: "legal" for Le Gall. */
static gboolean
is_near_any (const char *name, const char *typed)
{
  g_auto (GStrv) words = split (name);

  for (guint i = 0; words[i] != NULL; i++)
    {
      g_autofree char *pair = g_strconcat (words[i], words[i + 1], NULL);

      if (is_one_slip_apart (words[i], typed) || is_one_slip_apart (pair, typed))
        return TRUE;
    }
  return FALSE;
}

CptNameLikeness
cpt_name_compare (const char *name, const char *typed)
{
  g_auto (GStrv) words = split (typed);
  CptNameLikeness likeness = CPT_NAME_MATCHES;

  for (char **word = words; *word != NULL; word++)
    {
      if (cpt_text_matches (name, *word))
        continue;
      if (likeness == CPT_NAME_NEAR || g_utf8_strlen (*word, -1) < SHORTEST_WORD ||
          !is_near_any (name, *word))
        return CPT_NAME_UNLIKE;
      likeness = CPT_NAME_NEAR;
    }
  return likeness;
}
