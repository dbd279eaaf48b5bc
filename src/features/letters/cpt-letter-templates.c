#include "features/letters/cpt-letter-templates.h"

#include <string.h>

#include "core/cpt-error.h"
#include "core/cpt-text.h"
#include "formats/cpt-charset.h"
#include "formats/cpt-file-io.h"

#define BUILT_IN "/org/comptoir/Comptoir/templates/"
#define MAX_SIZE (64 << 10)
#define KNOWN_NAME                                                                                           \
  "^(payment-confirmation|payment-failure|acknowledgement|holding-reply|"                                    \
  "final-reply(-upheld|-partly-upheld|-rejected|-resolved|-withdrawn)?)\\.(fr|es|en)\\.txt$"

struct _CptTemplates
{
  GHashTable *texts, *errors; /* by the file's name, in lower case */
  GError *folder_error;
  char *warning;
};

/* Returns: (transfer full) (nullable): UTF-8, whose lines end with LF. */
static char *
read_text (GFile *file, GCancellable *cancellable, GError **error)
{
  static GRegex *line_end;
  g_autoptr (GBytes) bytes = cpt_file_read (file, cancellable, error);

  if (bytes == NULL)
    return NULL;

  g_autoptr (GBytes) converted = g_bytes_get_size (bytes) <= MAX_SIZE ? cpt_csv_to_utf8 (bytes, NULL) : NULL;
  gsize size = 0;
  const char *text = converted != NULL ? g_bytes_get_data (converted, &size) : NULL;
  if (size > 0 && g_utf8_validate_len (text, size, NULL))
    return g_regex_replace_literal (cpt_regex_keep (&line_end, "\r{0,2}\n|\r"), text, (gssize) size, 0, "\n",
                                    0, error);
  cpt_fail (error, CPT_ERROR_UNREADABLE,
            _ ("It is empty, too long, or not plain text in one encoding. Save it again as UTF-8 text."));
  return NULL;
}

static void
add_file (CptTemplates *self, GFile *file, const char *shown_name, GCancellable *cancellable)
{
  g_autofree char *name = g_ascii_strdown (shown_name, -1);
  GError *error = NULL;

  if (!g_regex_match_simple (KNOWN_NAME, name, 0, 0))
    {
      if (self->warning == NULL && *name != '.' && g_str_has_suffix (name, ".txt"))
        self->warning = g_strdup_printf (
            _ ("The template %s is not used: its name should be like acknowledgement.fr.txt."), shown_name);
      return;
    }

  char *text = read_text (file, cancellable, &error);
  g_hash_table_insert (text != NULL ? self->texts : self->errors, g_steal_pointer (&name),
                       text != NULL ? (gpointer) text : error);
}

CptTemplates *
cpt_templates_read (const char *folder, GCancellable *cancellable)
{
  CptTemplates *self = g_new0 (CptTemplates, 1);
  GFileInfo *info;
  GFile *child;

  self->texts = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  self->errors = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, (GDestroyNotify) g_error_free);
  if (folder == NULL)
    return self;

  g_autoptr (GFile) parent = g_file_new_for_path (folder);
  g_autoptr (GFileEnumerator) children = g_file_enumerate_children (
      parent, "standard::name,standard::display-name", 0, cancellable, &self->folder_error);
  while (children != NULL &&
         g_file_enumerator_iterate (children, &info, &child, cancellable, &self->folder_error) &&
         info != NULL)
    add_file (self, child, g_file_info_get_display_name (info), cancellable);
  return self;
}

void
cpt_templates_free (CptTemplates *self)
{
  g_hash_table_unref (self->texts);
  g_hash_table_unref (self->errors);
  g_clear_error (&self->folder_error);
  g_free (self->warning);
  g_free (self);
}

const char *
cpt_templates_get_warning (CptTemplates *self)
{
  return self->warning;
}

/* Returns: (transfer full) */
static GBytes *
get_built_in (const char *name)
{
  g_autofree char *path = g_strconcat (BUILT_IN, name, NULL);

  return g_resource_lookup_data (cpt_templates_get_resource (), path, 0, NULL);
}

/* Returns: (transfer full): the template of one outcome comes before that of all. */
static char *
choose_name (CptTemplates *self, CptLetter *letter)
{
  const char *kind = cpt_letter_kinds[cpt_letter_get_kind (letter)].word;
  const char *language = cpt_language_get_code (cpt_letter_get_language (letter));
  g_autofree char *variant = cpt_record_format (letter, "variant");
  g_autofree char *special = g_strdup_printf ("%s-%s.%s.txt", kind, variant, language);

  if (g_hash_table_contains (self->texts, special) || g_hash_table_contains (self->errors, special))
    return g_steal_pointer (&special);
  return g_strdup_printf ("%s.%s.txt", kind, language);
}

/* Returns: (transfer full) (nullable): the part of @template, named @name, from @start to @end. */
static char *
expand (const char *name, const char *template, const char *start, const char *end, CptPlaceholderFunc func,
        gpointer user_data, GError **error)
{
  g_autoptr (GString) text = g_string_new (NULL);

  for (const char *p = start; p < end; p++)
    {
      if ((*p != '{' && *p != '}') || p[1] == *p)
        {
          g_string_append_c (text, *p);
          p += *p == '{' || *p == '}';
          continue;
        }

      gsize length = *p == '{' ? 1 + strcspn (p + 1, "{}\n") : 1;
      gboolean is_closed = *p == '{' && p[length] == '}';
      g_autofree char *written = g_strndup (p, is_closed ? length + 1 : 1);
      g_autofree char *word = g_strndup (p + 1, length - 1);
      g_autofree char *key = cpt_text_fold (word);
      g_autofree char *value = is_closed ? func (key, user_data, error) : NULL;
      if (value == NULL && *error == NULL)
        cpt_fail (error, CPT_ERROR_INVALID,
                  _ ("The template %s, line %u: %s is not a placeholder of this letter."), name,
                  1 + cpt_text_count_line_ends (template, p - template), written);
      if (value == NULL)
        return NULL;
      g_string_append (text, value);
      p += length;
    }
  return cpt_text_clean (text->str);
}

gboolean
cpt_templates_fill (CptTemplates *self, CptLetter *letter, CptPlaceholderFunc func, gpointer user_data,
                    GError **error)
{
  g_autofree char *name = choose_name (self, letter);
  const char *template = g_hash_table_lookup (self->texts, name);
  const GError *problem = g_hash_table_lookup (self->errors, name);

  /* The built-in text must not go out in the place of the site's, just because a share is down. */
  if (self->folder_error != NULL)
    return cpt_fail (error, CPT_ERROR_UNREADABLE, _ ("%s: %s"), "institution/letter-templates",
                     self->folder_error->message);
  if (problem != NULL)
    return cpt_fail (error, CPT_ERROR_UNREADABLE, _ ("The template %s cannot be read. %s"), name,
                     problem->message);

  g_autoptr (GBytes) built_in = template == NULL ? get_built_in (name) : NULL;
  if (template == NULL)
    template = g_bytes_get_data (built_in, NULL);

  const char *first = template + strspn (template, " \t\n"), *rest = first + strcspn (first, "\n");
  g_autofree char *subject = expand (name, template, first, rest, func, user_data, error);
  g_autofree char *text =
      subject != NULL ? expand (name, template, rest, rest + strlen (rest), func, user_data, error) : NULL;
  if (text == NULL)
    return FALSE;
  if (*subject == '\0' || *text == '\0')
    return cpt_fail (error, CPT_ERROR_INVALID,
                     _ ("The template %s needs a subject on its first line, and a text below."), name);
  g_object_set (letter, "subject", g_strdelimit (subject, "\n", ' '), "text", text, NULL);
  return TRUE;
}

/* Returns: FALSE without an error when it is there already. */
static gboolean
write_one (GFile *folder, const char *name, GError **error)
{
  g_autoptr (GFile) file = g_file_get_child (folder, name);
  g_autoptr (GBytes) text = get_built_in (name);

  return g_file_query_file_type (file, G_FILE_QUERY_INFO_NOFOLLOW_SYMLINKS, NULL) == G_FILE_TYPE_UNKNOWN &&
         g_file_replace_contents (file, g_bytes_get_data (text, NULL), g_bytes_get_size (text), NULL, FALSE,
                                  G_FILE_CREATE_NONE, NULL, NULL, error);
}

static void
write_all (GTask *task, gpointer folder, gpointer data, GCancellable *cancellable)
{
  g_auto (GStrv) names = g_resource_enumerate_children (cpt_templates_get_resource (), BUILT_IN, 0, NULL);
  g_autoptr (GError) error = NULL;
  gssize count = 0;

  if (!g_file_query_exists (folder, NULL))
    g_file_make_directory_with_parents (folder, NULL, &error);
  for (char **name = names; error == NULL && *name != NULL && !g_cancellable_is_cancelled (cancellable);
       name++)
    count += write_one (folder, *name, &error);
  if (error != NULL)
    g_task_return_new_error (task, CPT_ERROR, CPT_ERROR_STORAGE, "%s", error->message);
  else
    g_task_return_int (task, count);
}

void
cpt_templates_write_async (GFile *folder, GCancellable *cancellable, GAsyncReadyCallback callback,
                           gpointer user_data)
{
  g_autoptr (GTask) task = g_task_new (folder, cancellable, callback, user_data);

  g_task_set_source_tag (task, cpt_templates_write_async);
  g_task_run_in_thread (task, write_all);
}

gssize
cpt_templates_write_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_templates_write_async), -1);
  return g_task_propagate_int (G_TASK (result), error);
}
