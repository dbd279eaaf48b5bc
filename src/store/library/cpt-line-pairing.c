#include "store/library/cpt-line-pairing.h"

#include <string.h>

#include "core/cpt-text.h"

#define SHORTEST_WORD 3
/* Enough for any one payment; a batch has many more. */
#define MOST_TEXT 1024

typedef enum
{
  BY_AMOUNT,
  BY_WORDING,
  BY_WORD,
} Clue;

/* The held movements that have an amount and a clue in common. */
typedef struct
{
  guint64 key;
  GArray *members;
  gboolean is_mixed; /* they are not all worded alike */
  guint cursor;      /* goes round, so that the parts of a day spread over its twins */
  guint round;       /* that of the next two */
  guint n_taken;
  gboolean is_spent;
} Group;

struct _CptLinePairing
{
  const CptLine *held;
  guint *rounds; /* in which each was last taken */
  guint round;
  GHashTable *groups;
  GHashTable *worded; /* the groups by amount whose words are in groups too */
};

static void
group_free (gpointer group)
{
  g_array_unref (((Group *) group)->members);
  g_free (group);
}

static guint64
make_key (const CptLine *line, Clue clue, guint32 hash)
{
  return cpt_hash_mix (
      cpt_hash_mix (clue, cpt_units_make (line->data.amount.minor, line->data.amount.decimals)), hash);
}

/* Returns: (nullable) */
static Group *
find_group (CptLinePairing *self, guint64 key)
{
  Group *group = g_hash_table_lookup (self->groups, &key);

  if (group != NULL && group->round != self->round)
    {
      group->round = self->round;
      group->n_taken = 0;
      group->is_spent = FALSE;
    }
  return group;
}

static guint32
get_wording (const CptLinePairing *self, const Group *group)
{
  return self->held[g_array_index (group->members, guint, 0)].wording;
}

static void
join (CptLinePairing *self, guint64 key, guint held)
{
  Group *group = find_group (self, key);

  if (group == NULL)
    g_hash_table_add (
        self->groups,
        group = g_memdup2 (&(Group){ key, g_array_new (FALSE, FALSE, sizeof (guint)) }, sizeof (Group)));
  else if (g_array_index (group->members, guint, group->members->len - 1) == held)
    return;
  g_array_append_val (group->members, held);
  group->is_mixed |= self->held[held].wording != get_wording (self, group);
}

CptLinePairing *
cpt_line_pairing_new (const CptLine *held, guint n_held)
{
  CptLinePairing *self = g_new0 (CptLinePairing, 1);

  *self = (CptLinePairing){ held, g_new0 (guint, n_held + 1), 0,
                            g_hash_table_new_full (g_int64_hash, g_int64_equal, group_free, NULL),
                            g_hash_table_new (NULL, NULL) };
  for (guint i = 0; i < n_held; i++)
    {
      join (self, make_key (&held[i], BY_AMOUNT, 0), i);
      join (self, make_key (&held[i], BY_WORDING, held[i].wording), i);
    }
  return self;
}

void
cpt_line_pairing_free (CptLinePairing *self)
{
  g_free (self->rounds);
  g_hash_table_unref (self->groups);
  g_hash_table_unref (self->worded);
  g_free (self);
}

/* @group: (nullable). Returns: a member that this round has not taken yet, or CPT_NOWHERE. */
static guint
take (CptLinePairing *self, Group *group)
{
  for (guint n = 0; group != NULL && !group->is_spent && n < group->members->len; n++)
    {
      guint held = g_array_index (group->members, guint, group->cursor++ % group->members->len);

      if (self->rounds[held] == self->round)
        continue;
      self->rounds[held] = self->round;
      find_group (self, make_key (&self->held[held], BY_AMOUNT, 0))->n_taken++;
      return held;
    }
  if (group != NULL)
    group->is_spent = TRUE;
  return CPT_NOWHERE;
}

static void
add_words (GArray *keys, const CptLine *line, const char *text)
{
  g_autofree char *start = g_utf8_make_valid (text, MIN (strlen (text), MOST_TEXT));
  g_autofree char *folded = cpt_text_fold (start);

  for (const char *word = folded; *word != '\0';)
    {
      gsize length = strcspn (word, " ,;:/()\t\n");
      guint64 key = make_key (line, BY_WORD, cpt_hash_text (word, length));

      if (length >= SHORTEST_WORD || (length > 0 && strcspn (word, G_CSET_DIGITS) < length))
        g_array_append_val (keys, key);
      word += length + (word[length] != '\0');
    }
}

/* Returns: (transfer full) (element-type guint64) */
static GArray *
list_words (const CptLine *line)
{
  const char *texts[] = { line->data.label, line->data.counterparty, line->data.remittance,
                          line->data.reference, line->data.entry_number };
  g_autofree char *details = g_strndup (line->data.details, MOST_TEXT);
  GArray *keys = g_array_new (FALSE, FALSE, sizeof (guint64));
  const char *parts[3];

  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    add_words (keys, line, texts[i]);
  for (char *cursor = details; cpt_movement_details_next (&cursor, parts);)
    add_words (keys, line, parts[1]);
  return keys;
}

static void
index_words (CptLinePairing *self, const Group *alike)
{
  for (guint i = 0; i < alike->members->len; i++)
    {
      guint held = g_array_index (alike->members, guint, i);
      g_autoptr (GArray) words = list_words (&self->held[held]);

      for (guint j = 0; j < words->len; j++)
        join (self, g_array_index (words, guint64, j), held);
    }
}

/* Each word that only one wording has is a vote for it. It takes more than twice the votes of all the others.
 */
static guint
take_by_words (CptLinePairing *self, const CptLine *line, Group *alike)
{
  g_autoptr (GArray) words = list_words (line);
  g_autoptr (GHashTable) votes = cpt_tally_new ();
  guint n_votes = 0, most = 0;
  Group *best = NULL;

  if (g_hash_table_add (self->worded, alike))
    index_words (self, alike);
  for (guint i = 0; i < words->len; i++)
    {
      Group *group = find_group (self, g_array_index (words, guint64, i));
      guint count =
          group != NULL && !group->is_mixed ? cpt_tally_count (votes, get_wording (self, group)) : 0;

      n_votes += count > 0;
      best = count > most ? group : best;
      most = MAX (most, count);
    }
  return most > 2 * (n_votes - most) ? take (self, best) : CPT_NOWHERE;
}

typedef enum
{
  SAME_WORDING,
  TELLING_WORDS,
  NO_CHOICE,
  ANY,
  N_PASSES
} Pass;

static guint
pair (CptLinePairing *self, const CptLine *line, Pass pass)
{
  Group *alike = find_group (self, make_key (line, BY_AMOUNT, 0));

  if (alike == NULL)
    return CPT_NOWHERE;
  if (pass == SAME_WORDING)
    return take (self, find_group (self, make_key (line, BY_WORDING, line->wording)));
  if (pass == TELLING_WORDS)
    return alike->is_mixed ? take_by_words (self, line, alike) : CPT_NOWHERE;
  return pass == ANY || !alike->is_mixed || alike->n_taken + 1 == alike->members->len ? take (self, alike)
                                                                                      : CPT_NOWHERE;
}

void
cpt_line_pairing_run (CptLinePairing *self, const CptLine *lines, guint n_lines, CptPair *pairs)
{
  self->round++;
  for (Pass pass = 0; pass < N_PASSES; pass++)
    for (guint i = 0; i < n_lines; i++)
      {
        if (pass > 0 && pairs[i].held != CPT_NOWHERE)
          continue;
        pairs[i] = (CptPair){ pair (self, &lines[i], pass), pass != ANY };
        /* A third statement may word it as this one does. */
        if (pairs[i].held != CPT_NOWHERE && pass != SAME_WORDING && pass != ANY)
          join (self, make_key (&lines[i], BY_WORDING, lines[i].wording), pairs[i].held);
      }
}
