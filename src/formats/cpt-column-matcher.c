#include "formats/cpt-column-matcher.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/cpt-text.h"
#include "formats/cpt-cell-amount.h"

#define MAX_ROLES 32
#define MAX_HEADER_LENGTH 200
#define SAMPLE_CELLS 200

/* What a header may mean: for each role 0, or 1 for the surest and more for the less sure. */
typedef struct
{
  guint8 doubts[MAX_ROLES];
} Meaning;

struct _CptColumnMatcher
{
  const CptColumnRole *roles;
  guint n_roles;
  GHashTable *meanings; /* by key */
};

char *
cpt_header_make_key (const char *header)
{
  static const char *const fillers[] = { "de", "du", "d", "del", "la", "le", "l", "el", "of", "the", NULL };
  g_autofree char *folded = cpt_text_fold (header);
  g_auto (GStrv) words = g_strsplit_set (folded, " '-_./()", -1);
  g_autoptr (GString) kept = g_string_new (NULL);

  for (char **word = words; *word != NULL; word++)
    if (!g_strv_contains (fillers, *word))
      g_string_append (kept, *word);
  return cpt_text_key (kept->str);
}

/* Returns: (transfer full) (nullable): @header without the currency that ends it; NULL when there is none. */
static char *
cut_currency (const char *header, char currency[4])
{
  static GRegex *ending;
  g_autoptr (GMatchInfo) match = NULL;

  cpt_regex_keep (&ending, "(?is)^(.+?)(?:[ _(\\[]+(?:en |in )?|(?=[€$£]))([a-z]{3}|euros?|[€$£])[ )\\]]*$");
  if (strlen (header) > MAX_HEADER_LENGTH || !g_regex_match (ending, header, 0, &match))
    return NULL;

  g_autofree char *name = g_match_info_fetch (match, 2);
  return cpt_cell_currency_parse (name, strlen (name), currency) ? g_match_info_fetch (match, 1) : NULL;
}

gboolean
cpt_header_get_currency (const char *header, char currency[4])
{
  g_autofree char *rest = cut_currency (header, currency);

  return rest != NULL;
}

gboolean
cpt_header_counts_cents (const char *header)
{
  static GRegex *cents;

  return cpt_cell_matches (&cents, "(?i)(\\b|_)(cents?|cts|centimes?|c[eé]ntimos?)(\\b|_)", header);
}

static void
learn (CptColumnMatcher *self, const char *header, guint role, guint rank)
{
  g_autofree char *key = cpt_header_make_key (header);
  Meaning *meaning = g_hash_table_lookup (self->meanings, key);

  if (meaning == NULL)
    g_hash_table_insert (self->meanings, g_steal_pointer (&key), meaning = g_new0 (Meaning, 1));
  if (meaning->doubts[role] == 0)
    meaning->doubts[role] = 2 * rank + 1;
}

CptColumnMatcher *
cpt_column_matcher_new (const CptColumnRole *roles, guint n_roles)
{
  CptColumnMatcher *self = g_new (CptColumnMatcher, 1);

  g_assert (n_roles <= MAX_ROLES);
  *self =
      (CptColumnMatcher){ roles, n_roles, g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free) };
  for (guint role = 0; role < n_roles; role++)
    for (guint rank = 0; rank < CPT_N_HEADER_RANKS && roles[role].headers[rank] != NULL; rank++)
      {
        g_auto (GStrv) headers = g_strsplit (roles[role].headers[rank], "|", -1);

        for (char **header = headers; *header != NULL; header++)
          learn (self, *header, role, rank);
      }
  return self;
}

void
cpt_column_matcher_free (CptColumnMatcher *self)
{
  g_hash_table_unref (self->meanings);
  g_free (self);
}

/* @header: (nullable). Returns: (nullable) */
static const Meaning *
look_up (CptColumnMatcher *self, const char *header)
{
  g_autofree char *key = cpt_header_make_key (header);

  return g_hash_table_lookup (self->meanings, key);
}

/* A remark in brackets, such as "(JJ/MM/AAAA)", is set aside, but makes the meaning less sure. */
static Meaning
find_meaning (CptColumnMatcher *self, const char *header)
{
  if (*header == '\0' || strlen (header) > MAX_HEADER_LENGTH)
    return (Meaning){ 0 };

  g_autofree char *bare = cut_currency (header, (char[4]){ 0 });
  const Meaning *whole = look_up (self, header);
  if (whole != NULL || (whole = look_up (self, bare)) != NULL)
    return *whole;

  g_autofree char *start = g_strndup (header, strcspn (header, "([\n"));
  const Meaning *part = look_up (self, start);
  Meaning meaning = { 0 };
  for (guint role = 0; part != NULL && role < self->n_roles; role++)
    meaning.doubts[role] = part->doubts[role] + (part->doubts[role] != 0);
  return meaning;
}

guint32
cpt_column_matcher_get_roles (CptColumnMatcher *self, const char *header)
{
  Meaning meaning = find_meaning (self, header);
  guint32 roles = 0;

  for (guint role = 0; role < self->n_roles; role++)
    roles |= meaning.doubts[role] != 0 ? 1U << role : 0;
  return roles;
}

static gboolean
is_header (const char *text, gpointer self)
{
  return cpt_column_matcher_get_roles (self, text) != 0;
}

guint
cpt_column_matcher_find_header (CptColumnMatcher *self, CptTable *table)
{
  return cpt_table_find_header (table, is_header, self);
}

gboolean
cpt_column_covers (CptTable *table, guint header, guint column, guint other)
{
  for (guint row = header + 1; row < cpt_table_get_n_rows (table); row++)
    {
      const char *text = cpt_table_get_text (table, row, other);

      if (*text != '\0' && !g_str_equal (text, cpt_table_get_text (table, row, column)))
        return FALSE;
    }
  return TRUE;
}

/* Returns: the @doubt of the header, more for an empty column, or 0 for one that holds something else.
 * Titles and totals stand among the cells, so a third that fit is enough. */
static guint
weigh_cells (const CptColumnRole *role, CptTable *table, guint header, guint column, guint doubt)
{
  guint n_filled = 0, n_fitting = 0;

  for (guint row = header + 1; row < cpt_table_get_n_rows (table) && n_filled < SAMPLE_CELLS; row++)
    {
      const char *text = cpt_table_get_text (table, row, column);

      if (*text == '\0' || g_str_equal (text, cpt_table_get_text (table, header, column)))
        continue;
      n_filled++;
      n_fitting += role->fits == NULL || role->fits (text, cpt_table_get_kind (table, row, column));
    }
  return n_filled == 0 ? doubt + 2 * CPT_N_HEADER_RANKS : n_fitting * 3 >= n_filled ? doubt : 0;
}

static gboolean
is_taken (CptColumnMatcher *self, const CptColumnMatch *matches, guint column)
{
  for (guint role = 0; role < self->n_roles; role++)
    if (matches[role].column == column)
      return TRUE;
  return FALSE;
}

static CptColumnMatch
match_role (CptColumnMatcher *self, CptTable *table, guint header, const Meaning *meanings,
            const CptColumnMatch *matches, guint role)
{
  CptColumnMatch best = { CPT_NO_COLUMN, CPT_NO_COLUMN };
  guint least = G_MAXUINT;

  for (guint column = 0; column < cpt_table_get_n_columns (table); column++)
    {
      guint doubt = meanings[column].doubts[role];

      if (doubt == 0 || is_taken (self, matches, column))
        continue;
      doubt = weigh_cells (&self->roles[role], table, header, column, doubt);
      if (doubt == 0 || doubt > least ||
          (doubt == least &&
           (best.rival != CPT_NO_COLUMN || cpt_column_covers (table, header, best.column, column))))
        continue;
      if (doubt == least && !cpt_column_covers (table, header, column, best.column))
        best.rival = column;
      else
        best = (CptColumnMatch){ column, CPT_NO_COLUMN, (meanings[column].doubts[role] - 1) / 2 };
      least = doubt;
    }
  return best;
}

void
cpt_column_matcher_match (CptColumnMatcher *self, CptTable *table, guint header, CptColumnMatch *matches)
{
  g_autofree Meaning *meanings = g_new0 (Meaning, cpt_table_get_n_columns (table));

  for (guint column = 0; column < cpt_table_get_n_columns (table); column++)
    meanings[column] = find_meaning (self, cpt_table_get_text (table, header, column));
  for (guint role = 0; role < self->n_roles; role++)
    if (!matches[role].is_chosen)
      matches[role].column = CPT_NO_COLUMN;
  for (guint role = 0; role < self->n_roles; role++)
    if (!matches[role].is_chosen)
      matches[role] = match_role (self, table, header, meanings, matches, role);
}

guint
cpt_column_find (CptTable *table, guint header, const char *name)
{
  g_autofree char *key = cpt_text_key (name);
  guint found = CPT_NO_COLUMN, n_found = 0;

  for (guint column = 0; column < cpt_table_get_n_columns (table); column++)
    {
      g_autofree char *letter = cpt_table_get_column_name (table, column);
      g_autofree char *own =
          cpt_text_key (header != G_MAXUINT ? cpt_table_get_text (table, header, column) : "");

      if (g_ascii_strcasecmp (letter, name) == 0)
        return column;
      if (*own != '\0' && g_str_equal (own, key) && n_found++ == 0)
        found = column;
    }
  return n_found == 1 ? found : CPT_NO_COLUMN;
}

char *
cpt_column_describe (CptTable *table, guint header, guint column)
{
  g_autofree char *letter = cpt_table_get_column_name (table, column);
  g_autofree char *text = g_strdup (header != G_MAXUINT ? cpt_table_get_text (table, header, column) : "");

  if (*text == '\0')
    return g_steal_pointer (&letter);
  /* Translators: a column of a spreadsheet, by its letter and its header */
  return g_strdup_printf (_ ("%s “%s”"), letter, g_strdelimit (text, "\n", ' '));
}
