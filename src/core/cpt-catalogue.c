#include "core/cpt-catalogue.h"

#include <libintl.h>
#include <string.h>

#include "config.h"
#include "core/cpt-locale.h"

/* An MO file starts with these words. Each of its two tables has a length and an offset for each message. */
enum
{
  WORD_MAGIC,
  WORD_REVISION,
  WORD_COUNT,
  WORD_SOURCES,
  WORD_TRANSLATIONS
};

#define MAGIC 0x950412de

/* Returns: 0 past the end. */
static gsize
read_word (const char *data, gsize size, gsize offset, gsize index)
{
  guint32 magic = 0, word = 0;

  if (offset + (index + 1) * sizeof word > size)
    return 0;
  memcpy (&magic, data, sizeof magic);
  memcpy (&word, data + offset + index * sizeof word, sizeof word);
  return magic == MAGIC ? word : GUINT32_SWAP_LE_BE (word);
}

/* Two NULs end it, so that there is always a second form to read. */
static char *
read_message (const char *data, gsize size, guint table, gsize index)
{
  gsize entries = read_word (data, size, 0, table);
  gsize start = MIN (size, read_word (data, size, entries, 2 * index + 1));
  gsize length = MIN (size - start, read_word (data, size, entries, 2 * index));

  return memcpy (g_malloc0 (length + 2), data + start, length);
}

GHashTable *
cpt_catalogue_load (const char *language)
{
  GHashTable *messages = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  g_autofree char *path = g_build_filename (bindtextdomain (GETTEXT_PACKAGE, NULL), language, "LC_MESSAGES",
                                            GETTEXT_PACKAGE ".mo", NULL);
  g_autofree char *data = NULL;
  gsize size;

  if (!g_file_get_contents (path, &data, &size, NULL) || read_word (data, size, 0, WORD_MAGIC) != MAGIC)
    return messages;
  for (gsize i = 0; i < MIN (read_word (data, size, 0, WORD_COUNT), size); i++)
    g_hash_table_insert (messages, read_message (data, size, WORD_SOURCES, i),
                         read_message (data, size, WORD_TRANSLATIONS, i));
  return messages;
}

GStrv
cpt_catalogues_translate (GHashTable *const *catalogues, const char *message)
{
  g_autoptr (GStrvBuilder) texts = g_strv_builder_new ();

  if (message != NULL)
    g_strv_builder_add (texts, cpt_untranslated (message));
  for (; message != NULL && *catalogues != NULL; catalogues++)
    if (g_hash_table_contains (*catalogues, message))
      g_strv_builder_add (texts, g_hash_table_lookup (*catalogues, message));
  return g_strv_builder_end (texts);
}
