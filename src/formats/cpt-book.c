#include "formats/cpt-book.h"

#include <string.h>

#include "core/cpt-text.h"

#define TEXT_BLOCK_SIZE (1 << 16)
/* A made id is this, the digest of the content, a dash and the rank from 1. Decisions keep it: never change
 * it.
 */
#define MADE_PREFIX "row-"
#define DIGEST_DIGITS 16
#define STEM_LENGTH (sizeof MADE_PREFIX - 1 + DIGEST_DIGITS + 1)
#define MAX_RANK_DIGITS 10

void
cpt_book_entry_pack (const CptBookEntry *self, GString *packed)
{
  const char *const texts[] = { self->reference, self->batch, self->counterparty, self->label };
  char figures[48];

  g_snprintf (figures, sizeof figures, "\t%u\t%" G_GINT64_FORMAT, self->day, self->amount);
  g_string_append (packed, self->id);
  g_string_append (packed, figures);
  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    g_string_append (g_string_append_c (packed, '\t'), texts[i]);
  g_string_append_c (packed, '\n');
}

gboolean
cpt_book_entry_has_made_id (const CptBookEntry *self)
{
  return g_str_has_prefix (self->id, MADE_PREFIX) &&
         strspn (self->id + strlen (MADE_PREFIX), G_CSET_DIGITS "abcdef") == DIGEST_DIGITS &&
         self->id[STEM_LENGTH - 1] == '-' && cpt_text_is_digits (self->id + STEM_LENGTH);
}

CptBook *
cpt_book_new (void)
{
  CptBook *self = g_new (CptBook, 1);

  *self =
      (CptBook){ g_array_new (FALSE, FALSE, sizeof (CptBookEntry)), g_string_chunk_new (TEXT_BLOCK_SIZE) };
  return self;
}

void
cpt_book_free (CptBook *self)
{
  g_array_unref (self->entries);
  g_string_chunk_free (self->texts);
  g_free (self);
}

static const char *
keep (CptBook *self, const char *text)
{
  return *text != '\0' ? g_string_chunk_insert (self->texts, text) : "";
}

void
cpt_book_add (CptBook *self, const CptBookEntry *entry)
{
  const CptBookEntry copy = { keep (self, entry->id),
                              entry->day,
                              entry->amount,
                              keep (self, entry->reference),
                              keep (self, entry->batch),
                              keep (self, entry->counterparty),
                              keep (self, entry->label) };

  g_array_append_val (self->entries, copy);
}

/* Counts the entries of each content. */
typedef struct
{
  GHashTable *counts; /* by digest */
  GStringChunk *digests;
  GChecksum *checksum;
  GString *content;
  char id[STEM_LENGTH + MAX_RANK_DIGITS + 1];
} Ranker;

static void
ranker_init (Ranker *self)
{
  *self = (Ranker){ g_hash_table_new (g_str_hash, g_str_equal), g_string_chunk_new (TEXT_BLOCK_SIZE),
                    g_checksum_new (G_CHECKSUM_SHA256), g_string_new (NULL) };
}

static void
ranker_clear (Ranker *self)
{
  g_hash_table_unref (self->counts);
  g_string_chunk_free (self->digests);
  g_checksum_free (self->checksum);
  g_string_free (self->content, TRUE);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Ranker, ranker_clear)

/* A spreadsheet drops the zeros before a number. */
static const char *
as_spreadsheet_keeps (const char *text)
{
  return cpt_text_is_digits (text) ? cpt_text_skip_zeros (text) : text;
}

/* Returns: the made id of the next entry like @entry, until the next call. */
static const char *
ranker_next (Ranker *self, const CptBookEntry *entry)
{
  cpt_book_entry_pack (
      &(CptBookEntry){ "", entry->day, entry->amount, as_spreadsheet_keeps (entry->reference),
                       as_spreadsheet_keeps (entry->batch), as_spreadsheet_keeps (entry->counterparty),
                       as_spreadsheet_keeps (entry->label) },
      g_string_truncate (self->content, 0));
  g_checksum_reset (self->checksum);
  g_checksum_update (self->checksum, (const guchar *) self->content->str, self->content->len);

  char *digest =
      g_string_chunk_insert_len (self->digests, g_checksum_get_string (self->checksum), DIGEST_DIGITS);
  guint rank = GPOINTER_TO_UINT (g_hash_table_lookup (self->counts, digest)) + 1;
  g_hash_table_insert (self->counts, digest, GUINT_TO_POINTER (rank));
  g_snprintf (self->id, sizeof self->id, MADE_PREFIX "%s-%u", digest, rank);
  return self->id;
}

/* The twins that have an id take the first ranks, since those give way to them in a merge. */
void
cpt_book_make_ids (CptBook *self)
{
  g_autoptr (GHashTable) taken = g_hash_table_new (g_str_hash, g_str_equal);
  g_auto (Ranker) ranker;
  guint first = 0;

  ranker_init (&ranker);
  while (first < self->entries->len && *cpt_book_get (self, first)->id != '\0')
    first++;
  for (guint i = 0; first < self->entries->len && i < self->entries->len; i++)
    if (cpt_book_entry_has_made_id (cpt_book_get (self, i)))
      g_hash_table_add (taken, (gpointer) cpt_book_get (self, i)->id);
    else if (*cpt_book_get (self, i)->id != '\0')
      ranker_next (&ranker, cpt_book_get (self, i));
  for (guint i = first; i < self->entries->len; i++)
    for (CptBookEntry *entry = &g_array_index (self->entries, CptBookEntry, i); *entry->id == '\0';)
      if (!g_hash_table_contains (taken, ranker_next (&ranker, entry)))
        entry->id = keep (self, ranker.id);
}

/* What can prove a match counts first. Only equal entries tie. */
static gboolean
is_fuller (const CptBookEntry *self, const CptBookEntry *other)
{
  const char *const own[] = { self->reference, self->batch, self->counterparty, self->label };
  const char *const theirs[] = { other->reference, other->batch, other->counterparty, other->label };

  for (guint i = 0; i < G_N_ELEMENTS (own); i++)
    if (!g_str_equal (own[i], theirs[i]))
      return strlen (own[i]) != strlen (theirs[i]) ? strlen (own[i]) > strlen (theirs[i])
                                                   : strcmp (own[i], theirs[i]) > 0;
  return FALSE;
}

static void
merge_entry (GHashTable *merged, CptBook *book, CptBookEntry *entry)
{
  const CptBookEntry *known;

  while ((known = g_hash_table_lookup (merged, entry->id)) != NULL &&
         (known->day != entry->day || known->amount != entry->amount))
    {
      g_autofree char *id = g_strdup_printf ("%s@%u/%" G_GINT64_FORMAT, entry->id, entry->day, entry->amount);

      entry->id = keep (book, id);
    }
  if (known == NULL || is_fuller (entry, known))
    g_hash_table_insert (merged, (gpointer) entry->id, entry);
}

static void
drop_renamed (GHashTable *merged)
{
  g_autofree gpointer *ids = g_hash_table_get_keys_as_array (merged, NULL);
  g_auto (Ranker) ranker;

  ranker_init (&ranker);
  for (gpointer *id = ids; *id != NULL; id++)
    if (!cpt_book_entry_has_made_id (&(CptBookEntry){ *id }))
      g_hash_table_remove (merged, ranker_next (&ranker, g_hash_table_lookup (merged, *id)));
}

GHashTable *
cpt_books_merge (const GPtrArray *books)
{
  GHashTable *merged = g_hash_table_new (g_str_hash, g_str_equal);
  gboolean has_made_id = FALSE;

  for (guint i = 0; i < books->len; i++)
    {
      CptBook *book = books->pdata[i];

      for (guint position = 0; position < book->entries->len; position++)
        {
          merge_entry (merged, book, &g_array_index (book->entries, CptBookEntry, position));
          has_made_id = has_made_id || cpt_book_entry_has_made_id (cpt_book_get (book, position));
        }
    }
  if (has_made_id)
    drop_renamed (merged);
  return merged;
}
