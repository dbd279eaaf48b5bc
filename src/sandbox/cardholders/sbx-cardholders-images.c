/* Holders' photos, issuers' logos and the user's own image. */

#include "sandbox/cardholders/sbx-cardholders-private.h"
#include "sandbox/cardholders/sbx-png.h"

#define UPLOADS "cardholder-uploads"
#define MAX_UPLOAD ((gsize) 50 * 1024)

static char *
make_url (SbxRequest *request, const char *folder, const char *name, const char *suffix)
{
  return g_strconcat (request->sandbox->url, SBX_CH_BASE SBX_CH_PICTURES "/", folder, "/", name, suffix,
                      NULL);
}

void
sbx_ch_get_holder_images (SbxRequest *request)
{
  g_autoptr (JsonNode) holder = sbx_ch_require_holder (request, "IMAGES");
  g_autoptr (JsonNode) images = cpt_json_new_array ();
  const char *id = request->params[0];

  if (holder == NULL)
    return;
  /* One holder in three has no photo. */
  if (sbx_world_find (request->sandbox->world, id)->index % 3 != 2)
    cpt_json_add (images,
                  sbx_json ("{'id':%s,'status':'ACTIVE','imageUrl':%S,'profileUrl':%S,'thumbnailUrl':%S}", id,
                            make_url (request, "holders", id, "/240"),
                            make_url (request, "holders", id, "/120"),
                            make_url (request, "holders", id, "/60")));
  sbx_ch_reply_one_or_all (request, images, request->params[1]);
}

void
sbx_ch_get_portrait (SbxRequest *request)
{
  guint64 size;

  if (g_ascii_string_to_unsigned (request->params[1], 10, 1, 240, &size, NULL))
    sbx_reply_bytes (request, SOUP_STATUS_OK, "image/png",
                     sbx_png_portrait (g_str_hash (request->params[0]), size));
  else
    sbx_reply_refusal (request, SOUP_STATUS_NOT_FOUND, "No such size");
}

static const SbxIssuer *
require_issuer (SbxRequest *request)
{
  for (guint i = 0; i < SBX_CH_N_ISSUERS; i++)
    if (g_str_equal (sbx_ch_issuers[i].id, request->params[0]))
      return &sbx_ch_issuers[i];
  sbx_ch_refuse_id (request, request->params[0]);
  return NULL;
}

void
sbx_ch_get_assets (SbxRequest *request)
{
  const SbxIssuer *issuer = require_issuer (request);

  if (issuer == NULL)
    return;

  g_autoptr (JsonNode) assets =
      sbx_json ("{'id':%s,'logoUrl':%S,'accentHexColorCode':%S}", issuer->id,
                make_url (request, "issuers", issuer->id, NULL), g_strdup_printf ("#%06X", issuer->accent));
  sbx_reply_json (request, SOUP_STATUS_OK, assets);
}

void
sbx_ch_get_logo (SbxRequest *request)
{
  const SbxIssuer *issuer = require_issuer (request);

  if (issuer != NULL)
    sbx_reply_bytes (request, SOUP_STATUS_OK, "image/png", sbx_png_logo (issuer->accent, 96));
}

/* The address is added on the way out, since the port changes from run to run. */
static JsonNode *
present_upload (SbxRequest *request, JsonNode *image)
{
  g_autofree char *url = make_url (request, "uploads", sbx_json_get_string (image, "file"), NULL);

  return sbx_json ("{'id':%j,'status':'ACTIVE','imageUrl':%s,'profileUrl':%s,'thumbnailUrl':%s}",
                   sbx_json_get (image, "id"), url, url, url);
}

void
sbx_ch_get_own_images (SbxRequest *request)
{
  g_autoptr (JsonNode) user = sbx_ch_load_user (request);
  g_autoptr (JsonNode) images = cpt_json_new_array ();

  SBX_FOR_EACH (image, sbx_json_get (user, "images"))
    cpt_json_add (images, present_upload (request, image));
  sbx_reply_json (request, SOUP_STATUS_OK, images);
}

/* With no content type, the boundary can only be taken from the body's first line.
 * Returns: (transfer full) (nullable) */
static GBytes *
find_image_part (GBytes *body)
{
  gsize size;
  const char *data = g_bytes_get_data (body, &size);
  const char *line_end = size > 2 ? memchr (data + 2, '\r', MIN (size - 2, 72)) : NULL;
  g_autofree char *boundary = line_end != NULL ? g_strndup (data + 2, line_end - data - 2) : NULL;

  if (boundary == NULL || !g_regex_match_simple ("^[\\w'()+,./:=?-]+$", boundary, G_REGEX_RAW, 0))
    return NULL;

  g_autoptr (SoupMessageHeaders) headers = soup_message_headers_new (SOUP_MESSAGE_HEADERS_REQUEST);
  g_autofree char *type = g_strdup_printf ("multipart/form-data; boundary=\"%s\"", boundary);
  soup_message_headers_replace (headers, "Content-Type", type);

  g_autoptr (SoupMultipart) form = soup_multipart_new_from_message (headers, body);
  SoupMessageHeaders *part_headers;
  GBytes *part;
  for (int i = 0; form != NULL && i < soup_multipart_get_length (form); i++)
    {
      g_autoptr (GHashTable) parameters = NULL;

      soup_multipart_get_part (form, i, &part_headers, &part);
      if (soup_message_headers_get_content_disposition (part_headers, NULL, &parameters) &&
          g_strcmp0 (g_hash_table_lookup (parameters, "name"), "image") == 0)
        return g_bytes_ref (part);
    }
  return NULL;
}

/* Returns: (transfer full) (nullable): the file as it is kept. */
static JsonNode *
read_upload (SbxRequest *request)
{
  g_autoptr (GBytes) image = find_image_part (request->body);
  gsize size = 0;
  const guchar *data = image != NULL ? g_bytes_get_data (image, &size) : NULL;
  const char *type = size < 4                                ? NULL
                     : memcmp (data, "\x89PNG", 4) == 0      ? "image/png"
                     : memcmp (data, "\xFF\xD8\xFF", 3) == 0 ? "image/jpeg"
                                                             : NULL;

  if (!cpt_text_is_empty (sbx_request_header (request, "Content-Type")))
    sbx_reply_refusal (request, SOUP_STATUS_UNSUPPORTED_MEDIA_TYPE, "An upload has no content type");
  else if (size == 0)
    sbx_ch_fail (request, SOUP_STATUS_BAD_REQUEST, 3008, "image", "The image is empty");
  else if (type == NULL)
    sbx_ch_fail (request, SOUP_STATUS_BAD_REQUEST, 3009, "image", "Only JPEG and PNG are taken");
  else if (size > MAX_UPLOAD)
    sbx_ch_fail (request, SOUP_STATUS_BAD_REQUEST, 3010, "image", "The image is over 50 kB");
  else
    return sbx_json ("{'type':%s,'data':%S}", type, g_base64_encode (data, size));
  return NULL;
}

void
sbx_ch_upload_image (SbxRequest *request)
{
  g_autoptr (JsonNode) user = sbx_ch_load_user (request);
  g_autoptr (JsonNode) file = read_upload (request);
  g_autofree char *name = g_uuid_string_random ();
  JsonNode *images = sbx_json_get (user, "images");
  gboolean is_new = request->params[0] == NULL;

  if (file == NULL || (!is_new && sbx_ch_require (request, images, request->params[0]) == NULL))
    return;
  if (is_new && cpt_json_get_length (images) > 0)
    {
      sbx_ch_fail (request, SOUP_STATUS_UNPROCESSABLE_ENTITY, 4007, "imageId",
                   "A user has one image at most");
      return;
    }
  if (is_new)
    cpt_json_add (images, sbx_json ("{'id':%S}", sbx_ch_next_id (request->sandbox)));
  cpt_json_set_string (cpt_json_get_item (images, 0), "file", name);
  sbx_store_put (request->store, UPLOADS, name, file);
  sbx_ch_save_user (request, user);

  g_autoptr (JsonNode) reply = present_upload (request, cpt_json_get_item (images, 0));
  sbx_reply_json (request, is_new ? SOUP_STATUS_CREATED : SOUP_STATUS_OK, reply);
}

void
sbx_ch_delete_image (SbxRequest *request)
{
  sbx_ch_delete_owned (request, "images");
}

void
sbx_ch_get_upload (SbxRequest *request)
{
  g_autoptr (JsonNode) file = sbx_store_get (request->store, UPLOADS, request->params[0]);
  gsize size;

  if (file == NULL)
    {
      sbx_reply_refusal (request, SOUP_STATUS_NOT_FOUND, "No such picture");
      return;
    }

  guchar *data = g_base64_decode (sbx_json_get_string (file, "data"), &size);
  sbx_reply_bytes (request, SOUP_STATUS_OK, sbx_json_get_string (file, "type"),
                   g_bytes_new_take (data, size));
}
