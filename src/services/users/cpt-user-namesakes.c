/* The service cannot filter on a date of birth, and its filters on names may want the very spelling. So a
 * small service is read whole, a large one is asked for several spellings, and names are compared here. */

#include "services/users/cpt-user-namesakes.h"

#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "core/cpt-text.h"
#include "services/cpt-services.h"
#include "services/users/cpt-user-spellings.h"

/* The most that one question reads. */
#define MAX_ROWS 300
#define PAGE_ROWS 50

struct _CptUserNamesakes
{
  GObject parent_instance;
  CptUsersService *service;
  CptPagedList *everyone;
  GHashTable *lists;  /* "FIRST\nLAST" as asked, to its CptPagedList */
  GHashTable *people; /* a namesake key to a GListStore of the users read so far */
  CptUser *accented;  /* (nullable): someone whose last name has an accent */
  gboolean ignores_accents;
  GError *error;
};

G_DEFINE_FINAL_TYPE (CptUserNamesakes, cpt_user_namesakes, G_TYPE_OBJECT)

typedef enum
{
  STAGE_EVERYONE,
  STAGE_PROBE,
  STAGE_SPELLINGS,
  STAGE_COMMON_NAME, /* too many have the last name, so the first is added */
  STAGE_DONE,
} Stage;

typedef struct
{
  CptUser *user;
  Stage stage;
  GQueue lists; /* still to read; not owned */
} Search;

static const char *const last_names[] = { "last-name", "birth-name" };

static void
search_free (gpointer data)
{
  Search *search = data;

  g_object_unref (search->user);
  g_queue_clear (&search->lists);
  g_free (search);
}

static char *
dup_key (CptUser *user, const char *last_name)
{
  g_autofree char *first = cpt_text_key (cpt_record_get_text (user, "first-name"));
  g_autofree char *last = cpt_text_key (cpt_record_get_text (user, last_name));
  CptDate birth = cpt_record_get_date (user, "birth-date");

  return *last != '\0' && birth != 0 ? g_strdup_printf ("%s%s %u", first, last, birth) : NULL;
}

char *
cpt_user_dup_namesake_key (CptUser *user)
{
  return dup_key (user, "last-name");
}

static gboolean
is_same_user (gconstpointer a, gconstpointer b)
{
  return cpt_record_field_equal ((gpointer) a, (gpointer) b, "app-user-id");
}

static void
add_once (GListStore *users, CptUser *user)
{
  if (!g_list_store_find_with_equal_func (users, user, is_same_user, NULL))
    g_list_store_append (users, user);
}

static void
remember (CptUserNamesakes *self, CptUser *user)
{
  if (self->accented == NULL && cpt_record_has (user, "last-name") &&
      !g_str_is_ascii (cpt_record_get_text (user, "last-name")))
    self->accented = g_object_ref (user);
  for (guint i = 0; i < G_N_ELEMENTS (last_names); i++)
    {
      g_autofree char *key = dup_key (user, last_names[i]);

      if (key == NULL)
        continue;
      if (!g_hash_table_contains (self->people, key))
        g_hash_table_insert (self->people, g_strdup (key), g_list_store_new (CPT_TYPE_USER));
      add_once (g_hash_table_lookup (self->people, key), user);
    }
}

static GListModel *
recall (CptUserNamesakes *self, CptUser *user)
{
  GListStore *found = g_list_store_new (CPT_TYPE_USER);

  for (guint i = 0; i < G_N_ELEMENTS (last_names); i++)
    {
      g_autofree char *key = dup_key (user, last_names[i]);
      g_autoptr (GPtrArray) known =
          cpt_record_list_to_array (key != NULL ? g_hash_table_lookup (self->people, key) : NULL);

      for (guint j = 0; j < known->len; j++)
        add_once (found, known->pdata[j]);
    }
  return G_LIST_MODEL (found);
}

/* Both names: (nullable). Returns: (transfer none) */
static CptPagedList *
get_list (CptUserNamesakes *self, const char *first, const char *last)
{
  g_autofree char *key = g_strconcat (first != NULL ? first : "", "\n", last, NULL);

  if (!g_hash_table_contains (self->lists, key))
    g_hash_table_insert (self->lists, g_strdup (key),
                         cpt_users_service_list_by_name (self->service, first, last));
  return g_hash_table_lookup (self->lists, key);
}

static void
plan_spellings (CptUserNamesakes *self, Search *search, const char *field)
{
  g_auto (GStrv) spellings =
      cpt_user_spell_name (cpt_record_get_text (search->user, field), !self->ignores_accents);
  gboolean is_first = g_str_equal (field, "first-name");

  for (char **name = spellings; *name != NULL; name++)
    g_queue_push_tail (&search->lists, get_list (self, is_first ? *name : NULL, is_first ? NULL : *name));
}

/* The question that shows whether the filters mind accents. Returns: (transfer none) */
static CptPagedList *
get_probe (CptUserNamesakes *self)
{
  g_autofree char *plain = g_str_to_ascii (cpt_record_get_text (self->accented, "last-name"), "C");
  return get_list (self, cpt_record_get_text (self->accented, "first-name"), plain);
}

/* Returns: FALSE when nothing is left to ask. */
static gboolean
plan (CptUserNamesakes *self, Search *search)
{
  const char *last = cpt_record_get_text (search->user, "last-name");

  switch (search->stage++)
    {
    case STAGE_EVERYONE:
      g_queue_push_tail (&search->lists, self->everyone);
      return TRUE;
    case STAGE_PROBE:
      if (self->accented != NULL)
        g_queue_push_tail (&search->lists, get_probe (self));
      return TRUE;
    case STAGE_SPELLINGS:
      plan_spellings (self, search, "last-name");
      plan_spellings (self, search, "birth-name");
      if (!self->ignores_accents)
        plan_spellings (self, search, "first-name");
      return TRUE;
    case STAGE_COMMON_NAME:
      if (!cpt_paged_list_is_complete (get_list (self, NULL, last)))
        g_queue_push_tail (&search->lists,
                           get_list (self, cpt_record_get_text (search->user, "first-name"), last));
      return TRUE;
    default:
      return FALSE;
    }
}

static void read_next (GTask *task);

static void
read_cb (GObject *source, GAsyncResult *result, gpointer task)
{
  CptUserNamesakes *self = g_task_get_source_object (task);
  CptPagedList *list = CPT_PAGED_LIST (source);
  g_autoptr (GPtrArray) users = cpt_paged_list_take_rows (list);
  gboolean is_probe = self->accented != NULL && list == get_probe (self);
  g_autoptr (GError) error = NULL;

  for (guint i = 0; i < users->len; i++)
    {
      self->ignores_accents |= is_probe && is_same_user (users->pdata[i], self->accented);
      remember (self, users->pdata[i]);
    }
  if (!cpt_paged_list_load_all_finish (list, result, &error) && !cpt_error_is_cancelled (error) &&
      self->error == NULL)
    self->error = g_steal_pointer (&error);
  read_next (task);
}

/* Where spellings must be guessed, a long import is better served by the whole list. So it gains a page for
 * each question asked. */
static guint
get_row_limit (CptUserNamesakes *self, CptPagedList *list)
{
  gboolean grows = list == self->everyone && !self->ignores_accents;

  return MAX_ROWS + (grows ? PAGE_ROWS * g_hash_table_size (self->lists) : 0);
}

/* @task: (transfer full) */
static void
read_next (GTask *task)
{
  CptUserNamesakes *self = g_task_get_source_object (task);
  Search *search = g_task_get_task_data (task);
  GCancellable *cancellable = g_task_get_cancellable (task);
  gboolean goes_on = self->error == NULL && !cpt_paged_list_is_complete (self->everyone) &&
                     !g_cancellable_is_cancelled (cancellable);

  while (goes_on && g_queue_is_empty (&search->lists))
    goes_on = plan (self, search);
  if (goes_on)
    {
      CptPagedList *list = g_queue_pop_head (&search->lists);

      cpt_paged_list_load_some_async (list, get_row_limit (self, list), cancellable, read_cb, task);
      return;
    }

  g_autoptr (GListModel) found = recall (self, search->user);
  if (self->error != NULL && g_list_model_get_n_items (found) == 0)
    g_task_return_new_error (task, self->error->domain, self->error->code,
                             _ ("Customers with the same name and date of birth could not be looked for. %s"),
                             self->error->message);
  else
    g_task_return_pointer (task, g_steal_pointer (&found), g_object_unref);
  g_object_unref (task);
}

void
cpt_user_namesakes_find_async (CptUserNamesakes *self, CptUser *user, GCancellable *cancellable,
                               GAsyncReadyCallback callback, gpointer user_data)
{
  GTask *task = g_task_new (self, cancellable, callback, user_data);
  Search *search = g_new0 (Search, 1);
  g_autofree char *key = cpt_user_dup_namesake_key (user);

  search->user = cpt_record_copy (user);
  search->stage = key != NULL ? STAGE_EVERYONE : STAGE_DONE;
  g_task_set_source_tag (task, cpt_user_namesakes_find_async);
  g_task_set_task_data (task, search, search_free);
  read_next (task);
}

GListModel *
cpt_user_namesakes_find_finish (CptUserNamesakes *self, GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_user_namesakes_find_async), NULL);
  return g_task_propagate_pointer (G_TASK (result), error);
}

char *
cpt_user_namesakes_describe (GListModel *namesakes)
{
  g_autoptr (GPtrArray) users = cpt_record_list_to_array (namesakes);
  g_autoptr (GString) names = g_string_new (NULL);

  if (users->len == 0)
    return NULL;
  for (guint i = 0; i < users->len; i++)
    {
      g_autofree char *status = cpt_record_format (users->pdata[i], "status");

      g_string_append_printf (names, "%s%s (%s%s%s)", i > 0 ? ", " : "",
                              cpt_record_get_text (users->pdata[i], "name"), status,
                              *status != '\0' ? ", " : "", cpt_record_get_text (users->pdata[i], "id"));
    }
  return g_strdup_printf (ngettext ("A customer already has this name and date of birth: %s.",
                                    "Several customers already have this name and date of birth: %s.",
                                    users->len),
                          names->str);
}

CptUserNamesakes *
cpt_user_namesakes_new (CptDesk *desk)
{
  CptUserNamesakes *self = g_object_new (CPT_TYPE_USER_NAMESAKES, NULL);

  self->service = g_object_ref (cpt_desk_get_client (desk, CPT_SERVICE_USERS));
  self->everyone = cpt_users_service_list_by_name (self->service, NULL, NULL);
  return self;
}

static void
cpt_user_namesakes_finalize (GObject *object)
{
  CptUserNamesakes *self = CPT_USER_NAMESAKES (object);

  g_hash_table_unref (self->lists);
  g_hash_table_unref (self->people);
  g_clear_object (&self->everyone);
  g_clear_object (&self->accented);
  g_clear_object (&self->service);
  g_clear_error (&self->error);
  G_OBJECT_CLASS (cpt_user_namesakes_parent_class)->finalize (object);
}

static void
cpt_user_namesakes_class_init (CptUserNamesakesClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = cpt_user_namesakes_finalize;
}

static void
cpt_user_namesakes_init (CptUserNamesakes *self)
{
  self->lists = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_object_unref);
  self->people = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_object_unref);
}
