#include "store/local/cpt-mentions.h"

#include <string.h>

#include "core/cpt-iban.h"
#include "core/cpt-text.h"
#include "db/cpt-sqlite.h"

#define LETTERS_AND_DIGITS G_CSET_a_2_z G_CSET_DIGITS

/* A text that is not JSON is taken apart at its quotes. */
#define SELECT_TEXTS                                                                                                   \
  "SELECT atom FROM (SELECT content FROM documents UNION ALL SELECT content FROM followed_payments) AS stored, "       \
  "json_tree (iif (json_valid (stored.content), stored.content, json_quote (stored.content))) WHERE atom IS NOT NULL " \
  "UNION SELECT customer_id FROM followed_payments WHERE customer_id IS NOT NULL "                                     \
  "UNION SELECT subject FROM documents WHERE subject IS NOT NULL "                                                     \
  "UNION SELECT content FROM unreadable_documents"

struct _CptMentions
{
  char *salt;
  GHashTable *digests;  /* those that are sought */
  GHashTable *found[2]; /* by CptMentionKind: the text of each digest */
  GHashTable *unmet;    /* the ids that no text has had so far */
  gboolean seeks;
};

CptMentions *
cpt_mentions_new (const char *salt)
{
  CptMentions *self = g_new0 (CptMentions, 1);

  self->salt = g_strdup (salt);
  self->digests = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  self->unmet = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  for (guint i = 0; i < G_N_ELEMENTS (self->found); i++)
    self->found[i] = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  return self;
}

void
cpt_mentions_free (CptMentions *self)
{
  for (guint i = 0; i < G_N_ELEMENTS (self->found); i++)
    g_hash_table_unref (self->found[i]);
  g_hash_table_unref (self->digests);
  g_hash_table_unref (self->unmet);
  g_free (self->salt);
  g_free (self);
}

static GStrv
split_digests (const char *digests)
{
  return g_strsplit (digests != NULL ? digests : "", " ", -1);
}

void
cpt_mentions_seek (CptMentions *self, const char *user_id, const char *digests)
{
  g_auto (GStrv) listed = split_digests (digests);

  self->seeks = TRUE;
  for (char **digest = listed; *digest != NULL; digest++)
    g_hash_table_add (self->digests, g_strdup (*digest));
  /* Only such an id is sure to be one word of a text. */
  if (user_id[strspn (user_id, LETTERS_AND_DIGITS)] == '\0')
    g_hash_table_add (self->unmet, g_strdup (user_id));
}

/* As record_erased_customer () does on the server. */
static void
try_candidate (CptMentions *self, CptMentionKind kind, const char *text)
{
  g_autofree char *salted =
      g_strjoin (" ", self->salt, kind == CPT_MENTION_IBAN ? "iban" : "contact", text, NULL);
  g_autofree char *digest = g_compute_checksum_for_string (G_CHECKSUM_SHA256, salted, -1);

  if (g_hash_table_contains (self->digests, digest))
    g_hash_table_insert (self->found[kind], g_steal_pointer (&digest), g_strdup (text));
}

/* A contact counts as a whole text, and an IBAN anywhere in one. */
static void
try_text (CptMentions *self, const char *text)
{
  g_autofree char *compact = cpt_text_compact (text, NULL);
  g_autofree char *lower = g_ascii_strdown (compact, -1);
  g_autofree char *upper = g_ascii_strup (compact, -1);
  g_autofree char *phone = cpt_text_parse_phone (text);

  try_candidate (self, CPT_MENTION_CONTACT, lower);
  try_candidate (self, CPT_MENTION_IBAN, upper);
  if (phone != NULL)
    try_candidate (self, CPT_MENTION_CONTACT, phone);
  for (const char *start = upper; *start != '\0'; start++)
    if (g_ascii_isupper (start[0]) && g_ascii_isupper (start[1]) && g_ascii_isdigit (start[2]) &&
        cpt_iban_get_length (start) > 0)
      {
        g_autofree char *iban = g_strndup (start, cpt_iban_get_length (start));

        try_candidate (self, CPT_MENTION_IBAN, iban);
      }
}

static void
meet_words (CptMentions *self, const char *text)
{
  g_autofree char *lower = g_ascii_strdown (text, -1);
  g_auto (GStrv) words = g_strsplit (g_strcanon (lower, LETTERS_AND_DIGITS, ' '), " ", -1);

  for (char **word = words; *word != NULL; word++)
    g_hash_table_remove (self->unmet, *word);
}

gboolean
cpt_mentions_search (CptMentions *self, CptTxn *txn, GError **error)
{
  if (!self->seeks)
    return TRUE;

  g_autoptr (sqlite3_stmt) texts = cpt_sqlite_prepare (txn, SELECT_TEXTS, error);
  int status = SQLITE_DONE;
  while (texts != NULL && (status = sqlite3_step (texts)) == SQLITE_ROW)
    {
      g_autofree char *text = g_utf8_make_valid ((const char *) sqlite3_column_text (texts, 0), -1);
      g_auto (GStrv) parts = g_strsplit (text, "\"", -1);

      meet_words (self, text);
      for (char **part = parts; *part != NULL && g_hash_table_size (self->digests) > 0; part++)
        try_text (self, *part);
    }
  return texts != NULL && (status == SQLITE_DONE || cpt_sqlite_fail (cpt_sqlite_get_handle (txn), error));
}

GStrv
cpt_mentions_list (const CptMentions *self, const char *digests, CptMentionKind kind)
{
  g_auto (GStrv) listed = split_digests (digests);
  g_autoptr (GStrvBuilder) texts = g_strv_builder_new ();

  for (char **digest = listed; *digest != NULL; digest++)
    if (g_hash_table_contains (self->found[kind], *digest))
      g_strv_builder_add (texts, g_hash_table_lookup (self->found[kind], *digest));
  return g_strv_builder_end (texts);
}

gboolean
cpt_mentions_may_have_id (const CptMentions *self, const char *user_id)
{
  return !g_hash_table_contains (self->unmet, user_id);
}
