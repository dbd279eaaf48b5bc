/* Keeps a window's library up with its team's. */

#include "core/cpt-error.h"
#include "desk/cpt-team.h"
#include "services/statements/cpt-library-sharing.h"

#define RETRY_SECONDS 5

#define CPT_TYPE_LIBRARY_FOLLOWER (cpt_library_follower_get_type ())
G_DECLARE_FINAL_TYPE (CptLibraryFollower, cpt_library_follower, CPT, LIBRARY_FOLLOWER, GObject)

struct _CptLibraryFollower
{
  GObject parent_instance;
  CptDesk *desk; /* whose part it is */
  gboolean is_looking, looks_again;
  gboolean has_failed;
  guint retry_id;
};

G_DEFINE_FINAL_TYPE (CptLibraryFollower, cpt_library_follower, G_TYPE_OBJECT)

static void look (CptLibraryFollower *self);

/* A server that is away gives news of everything when it is back. */
static gboolean
retry_cb (gpointer data)
{
  CptLibraryFollower *self = data;

  self->retry_id = 0;
  if (cpt_team_get_state (cpt_desk_get_team (self->desk)) == CPT_TEAM_ONLINE)
    look (self);
  return G_SOURCE_REMOVE;
}

/* A file that could not be read shows among the library's files. */
static void
looked_cb (GObject *desk, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptLibraryFollower) self = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (GListModel) notices = cpt_library_share_finish (result, &error);

  self->is_looking = FALSE;
  if (cpt_error_is_cancelled (error))
    return;
  if (notices == NULL && !self->has_failed)
    g_message ("%s", error->message);
  self->has_failed = notices == NULL;
  if (self->looks_again)
    look (self);
  else if (notices == NULL)
    self->retry_id = g_timeout_add_seconds (RETRY_SECONDS, retry_cb, self);
}

static void
look (CptLibraryFollower *self)
{
  g_clear_handle_id (&self->retry_id, g_source_remove);
  self->looks_again = self->is_looking;
  if (self->is_looking)
    return;
  self->is_looking = TRUE;
  cpt_library_share_async (self->desk, &(CptTeamLibraryCall){ CPT_TEAM_LIBRARY_CATCH_UP }, NULL, looked_cb,
                           g_object_ref (self));
}

static gpointer
make_follower (CptDesk *desk)
{
  CptLibraryFollower *self = g_object_new (CPT_TYPE_LIBRARY_FOLLOWER, NULL);

  self->desk = desk;
  cpt_desk_follow_news (desk, "library", G_CALLBACK (look), self);
  if (cpt_team_get_state (cpt_desk_get_team (desk)) == CPT_TEAM_ONLINE)
    look (self);
  return self;
}

void
cpt_library_follow_team (CptDesk *desk)
{
  if (cpt_desk_get_team (desk) != NULL)
    cpt_desk_get_part (desk, make_follower);
}

static void
cpt_library_follower_finalize (GObject *object)
{
  g_clear_handle_id (&CPT_LIBRARY_FOLLOWER (object)->retry_id, g_source_remove);
  G_OBJECT_CLASS (cpt_library_follower_parent_class)->finalize (object);
}

static void
cpt_library_follower_class_init (CptLibraryFollowerClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = cpt_library_follower_finalize;
}

static void
cpt_library_follower_init (CptLibraryFollower *self)
{
}
