/* What the cardholders service holds on the linked cardholder. */

#include "features/dossier/cpt-dossier-private.h"

#include "core/cpt-error.h"
#include "core/cpt-text.h"
#include "features/customer/cpt-cardholder-link.h"
#include "services/cardholders/cpt-cardholders-service.h"
#include "services/cardholders/cpt-pictures.h"

/* In pixels: more than the service takes. */
#define PHOTO_SIZE 2048

static CptCardholdersService *
get_service (CptDossier *self)
{
  return cpt_desk_get_client (self->desk, CPT_SERVICE_CARDHOLDERS);
}

static const char *
get_holder_id (CptDossier *self)
{
  return cpt_record_get_text (cpt_dossier_get_record (self, CPT_PART_LINK), "holder-id");
}

/* @id: (nullable) */
static gboolean
is_holder (CptDossier *self, const char *id)
{
  return g_strcmp0 (cpt_text_skip_zeros (id), cpt_text_skip_zeros (get_holder_id (self))) == 0;
}

static void
link_cb (GObject *db, GAsyncResult *result, gpointer self)
{
  GError *error = NULL;

  cpt_dossier_add (self, cpt_cardholder_link_get_finish (result, &error));
  cpt_dossier_end_part (self, error);
}

void
cpt_dossier_read_link (CptDossier *self)
{
  cpt_cardholder_link_get_async (self->desk, self->person->id, cpt_dossier_get_cancellable (self), link_cb,
                                 self);
}

/* Their associations with other holders are those people's records. */
static void
associations_cb (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptPagedList) list = CPT_PAGED_LIST (source);
  CptDossier *self = user_data;
  GError *error = NULL;

  cpt_paged_list_load_all_finish (list, result, &error);

  g_autoptr (CptAssociation) own = cpt_association_pick (G_LIST_MODEL (list), get_holder_id (self));
  cpt_record_set_record (self->scope, "association", own);
  self->has_sign_on = own != NULL && !cpt_holder_scope_is_benefactor (self->scope);
  if (self->has_sign_on)
    cpt_dossier_add (self, g_steal_pointer (&own));
  /* The service has no such user. */
  if (g_error_matches (error, CPT_ERROR, CPT_ERROR_NOT_FOUND) ||
      g_error_matches (error, CPT_ERROR, CPT_ERROR_REFUSED))
    g_clear_error (&error);
  cpt_dossier_end_part (self, error);
}

/* On the person's own behalf, since the profile's user may be a benefactor, who sees no card. */
void
cpt_dossier_read_associations (CptDossier *self)
{
  self->scope = cpt_holder_scope_new (get_holder_id (self), get_holder_id (self));
  cpt_paged_list_load_all_async (
      cpt_cardholders_list (get_service (self), self->scope, CPT_NOUN_ASSOCIATIONS, NULL),
      cpt_dossier_get_cancellable (self), associations_cb, self);
}

static void
record_cb (GObject *service, GAsyncResult *result, gpointer user_data)
{
  CptDossier *self = user_data;
  GError *error = NULL;
  g_autoptr (CptRecord) record = cpt_cardholders_get_finish (result, &error);

  if (CPT_IS_CARDHOLDER (record) && !is_holder (self, cpt_record_get_text (record, "id")))
    cpt_fail (&error, CPT_ERROR_UNREADABLE, _ ("The service answered with someone else’s record."));
  else if (record != NULL)
    {
      cpt_person_learn (self->person, record);
      cpt_dossier_add (self, g_steal_pointer (&record));
    }
  cpt_dossier_end_part (self, error);
}

static void
read_record (CptDossier *self, CptCardholdersNoun noun)
{
  cpt_cardholders_get_async (get_service (self), self->scope, noun, NULL, cpt_dossier_get_cancellable (self),
                             record_cb, self);
}

static void
resolved_cb (GObject *service, GAsyncResult *result, gpointer self)
{
  cpt_cardholders_resolve_finish (CPT_CARDHOLDERS_SERVICE (service), result);
  read_record (self, CPT_NOUN_HOLDER);
}

void
cpt_dossier_read_holder (CptDossier *self)
{
  if (self->has_sign_on)
    {
      read_record (self, CPT_NOUN_HOLDER);
      return;
    }
  g_object_unref (self->scope);
  self->scope = cpt_cardholders_make_scope (
      get_service (self), cpt_record_get_text (cpt_dossier_get_record (self, CPT_PART_LINK), "context-id"),
      get_holder_id (self));
  cpt_cardholders_resolve_async (get_service (self), self->scope, FALSE, cpt_dossier_get_cancellable (self),
                                 resolved_cb, self);
}

void
cpt_dossier_read_holdings (CptDossier *self)
{
  CptCardholdersNoun noun = self->part == CPT_PART_PREPAID_ACCOUNTS ? CPT_NOUN_ACCOUNTS
                            : self->part == CPT_PART_PREPAID_CARDS  ? CPT_NOUN_CARDS
                                                                    : CPT_NOUN_TRANSACTIONS;
  GError *error = NULL;

  if (noun == CPT_NOUN_CARDS && !cpt_holder_scope_check_right (self->scope, CPT_RIGHT_CARDS, &error))
    cpt_dossier_end_part (self, error);
  else
    cpt_dossier_read_list (self, cpt_cardholders_list (get_service (self), self->scope, noun, NULL));
}

/* A profile and saved cards are those of the scope's user, who must then be the person. */
void
cpt_dossier_read_sign_on (CptDossier *self)
{
  if (!self->has_sign_on)
    cpt_dossier_end_part (self, NULL);
  else if (self->part == CPT_PART_SIGN_ON)
    read_record (self, CPT_NOUN_USER);
  else
    cpt_dossier_read_list (
        self, cpt_cardholders_list (get_service (self), self->scope, CPT_NOUN_SAVED_CARDS, NULL));
}

/* Returns: (transfer none) (nullable): the first photo that has a picture to fetch. */
static CptPhoto *
find_unfetched (CptDossier *self)
{
  const GPtrArray *photos = self->findings[self->part].records;

  for (guint i = 0; i < photos->len; i++)
    if (cpt_record_has (photos->pdata[i], "image-url") &&
        cpt_dossier_get_path (self, photos->pdata[i]) == NULL)
      return photos->pdata[i];
  return NULL;
}

static void fetch_picture (CptDossier *self, GError *error);

static void
picture_cb (GObject *source, GAsyncResult *result, gpointer self)
{
  GError *error = NULL;
  g_autoptr (GdkPixbuf) picture = cpt_picture_load_finish (result, &error);
  char *png;
  gsize size;

  if (picture != NULL && gdk_pixbuf_save_to_buffer (picture, &png, &size, "png", &error, NULL))
    cpt_dossier_enclose (self, find_unfetched (self), "photos", "photo.png", g_bytes_new_take (png, size));
  fetch_picture (self, error);
}

/* @error: (transfer full) (nullable): of the step before. */
static void
fetch_picture (CptDossier *self, GError *error)
{
  CptPhoto *photo = find_unfetched (self);

  if (error != NULL || photo == NULL)
    cpt_dossier_end_part (self, error);
  else
    cpt_picture_load_async (get_service (self), cpt_record_get_text (photo, "image-url"), PHOTO_SIZE,
                            cpt_dossier_get_cancellable (self), picture_cb, self);
}

static void
photos_cb (GObject *list, GAsyncResult *result, gpointer self)
{
  GError *error = NULL;

  cpt_paged_list_load_all_finish (CPT_PAGED_LIST (list), result, &error);
  cpt_dossier_add (self, list);
  if (g_error_matches (error, CPT_ERROR, CPT_ERROR_NOT_FOUND))
    g_clear_error (&error);
  fetch_picture (self, error);
}

void
cpt_dossier_read_photos (CptDossier *self)
{
  cpt_paged_list_load_all_async (
      cpt_cardholders_list (get_service (self), self->scope, CPT_NOUN_PHOTOS, NULL),
      cpt_dossier_get_cancellable (self), photos_cb, self);
}
