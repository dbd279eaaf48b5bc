#include "services/statements/cpt-statements-reply.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/cpt-error.h"
#include "core/cpt-limits.h"
#include "core/cpt-text.h"
#include "formats/cpt-zip.h"
#include "net/cpt-mtom.h"
#include "record/cpt-paged-list.h"
#include "store/library/cpt-attachment.h"

G_DEFINE_FINAL_TYPE (CptStatementsCall, cpt_statements_call, G_TYPE_OBJECT)

static void
cpt_statements_call_finalize (GObject *object)
{
  g_string_free (CPT_STATEMENTS_CALL (object)->body, TRUE);
  g_free (CPT_STATEMENTS_CALL (object)->id);
  G_OBJECT_CLASS (cpt_statements_call_parent_class)->finalize (object);
}

static void
cpt_statements_call_class_init (CptStatementsCallClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = cpt_statements_call_finalize;
}

static void
cpt_statements_call_init (CptStatementsCall *self)
{
  self->body = g_string_new (NULL);
}

/* An element with attributes, such as xsi:type or xml:lang, becomes its text alone. */
static void
drop_attributes (JsonNode *node)
{
  for (guint i = 0; JSON_NODE_HOLDS_ARRAY (node) && i < cpt_json_get_length (node); i++)
    drop_attributes (cpt_json_get_item (node, i));
  if (!JSON_NODE_HOLDS_OBJECT (node))
    return;

  JsonObject *object = json_node_get_object (node);
  g_autoptr (GList) names = json_object_get_members (object);
  for (const GList *link = names; link != NULL; link = link->next)
    {
      g_autofree char *name = g_strdup (link->data);
      JsonNode *child = json_object_get_member (object, name);
      const char *text = cpt_json_get_string (child, "#text");

      if (text != NULL)
        json_object_set_member (object, name, cpt_json_new_string (text));
      else
        drop_attributes (child);
    }
}

/* The names of an error's elements are not documented. */
static char *
join_texts (JsonNode *error)
{
  g_autoptr (GList) names = error != NULL && JSON_NODE_HOLDS_OBJECT (error)
                                ? json_object_get_members (json_node_get_object (error))
                                : NULL;
  GString *joined = g_string_new (cpt_json_get_string (error, NULL));

  for (const GList *name = names; name != NULL; name = name->next)
    {
      JsonNode *value = cpt_json_get (error, name->data);
      g_autofree char *text = value == NULL || JSON_NODE_HOLDS_VALUE (value) ? cpt_json_dup_text (value, NULL)
                                                                             : cpt_json_print (value);

      if (text != NULL && *(char *) name->data != '@')
        g_string_append_printf (joined, "%s ", text);
    }
  return g_strchomp (g_string_free (joined, FALSE));
}

/* Returns: (nullable): the one element inside "response", whose name has several spellings. */
static JsonNode *
get_payload (CptReply *reply, const char **name)
{
  JsonNode *response =
      cpt_json_get (cpt_mtom_get_root (CPT_MTOM (reply->unpacked)), "Envelope/Body/wsResponse/response");
  g_autoptr (GList) names = response != NULL && JSON_NODE_HOLDS_OBJECT (response)
                                ? json_object_get_members (json_node_get_object (response))
                                : NULL;

  for (const GList *link = names; link != NULL; link = link->next)
    if (*(char *) link->data != '@' && strstr (link->data, "esponse") != NULL &&
        cpt_json_get (response, link->data) != NULL)
      {
        if (name != NULL)
          *name = link->data;
        return cpt_json_get (response, link->data);
      }
  return response;
}

static gboolean
explain_error_response (CptReply *reply, GError **error)
{
  const char *name = "";
  JsonNode *payload = get_payload (reply, &name);
  const char *type = cpt_json_get_string (payload, "@type");
  const char *message = cpt_json_get_string (payload, "message");
  const char *code = cpt_json_get_string (payload, "code");
  g_autofree char *joined = join_texts (payload);

  return cpt_statements_explain_fault (type != NULL ? type : name,
                                       code != NULL ? code : cpt_json_get_string (payload, "errorCode"),
                                       message != NULL ? message : joined, error);
}

static gboolean
explain_soap_fault (JsonNode *fault, GError **error)
{
  const char *message = cpt_json_get_string (fault, "faultstring");
  g_autofree char *joined = join_texts (fault);

  return cpt_statements_explain_fault ("", cpt_json_get_string (fault, "faultcode"),
                                       message != NULL ? message : joined, error);
}

gboolean
cpt_statements_reply_judge (CptReply *reply, gboolean *is_soap, GError **error)
{
  CptMtom *message = cpt_mtom_parse (reply->headers, reply->body, error);

  *is_soap = FALSE;
  if (message == NULL)
    return FALSE;
  reply->unpacked = G_OBJECT (message);
  drop_attributes (cpt_mtom_get_root (message));

  JsonNode *body = cpt_json_get (cpt_mtom_get_root (message), "Envelope/Body");
  JsonNode *fault = cpt_json_get (body, "Fault");
  g_autofree char *outcome = cpt_text_key (cpt_json_get_string (body, "wsResponse/responseType"));

  *is_soap = fault != NULL || g_str_equal (outcome, "error");
  if (fault != NULL)
    return explain_soap_fault (fault, error);
  if (*is_soap)
    return explain_error_response (reply, error);
  return g_str_equal (outcome, "success") ||
         cpt_fail (error, CPT_ERROR_UNREADABLE,
                   _ ("The reply is not one of the statements service. Check the address in the profile."));
}

gpointer
cpt_statements_reply_read_page (CptReply *reply, const CptRequest *request, GError **error)
{
  const CptStatementsCall *call = CPT_STATEMENTS_CALL (request->context);
  JsonNode *payload = get_payload (reply, NULL);
  JsonNode *listed = cpt_json_get (payload, call->rows);
  /* An empty element is how some servers write an empty list. */
  g_autoptr (GListModel) rows = cpt_reply_read_list (
      call->row_type, g_strcmp0 (cpt_json_get_string (listed, NULL), "") != 0 ? listed : NULL, error);

  if (rows == NULL)
    return NULL;

  gint64 n_rows = g_list_model_get_n_items (rows), total = cpt_json_get_int (payload, "totalResult", -1);
  gboolean has_more = total >= 0 ? call->n_before + n_rows < total : n_rows >= CPT_STATEMENTS_PAGE_SIZE;
  g_autofree char *next =
      g_strdup_printf ("%" G_GINT64_FORMAT " %" G_GINT64_FORMAT, call->page + 1, call->n_before + n_rows);

  /* Ending here would pass a part of the list off as the whole. */
  if ((has_more && n_rows == 0) ||
      (n_rows > 0 && call->page > 1 && cpt_json_get_int (payload, "pageIndex", call->page) < call->page - 1))
    {
      cpt_fail (error, CPT_ERROR_UNREADABLE,
                _ ("The service announces more results than it gives, so the list is incomplete."));
      return NULL;
    }
  return cpt_page_with_sequel (cpt_page_new (rows, has_more ? next : NULL, total),
                               n_rows == CPT_STATEMENTS_PAGE_SIZE ? CPT_SEQUEL_PROMISED : CPT_SEQUEL_GUESSED);
}

static void
add_file (GListStore *files, const char *name, const char *format, GBytes *bytes, JsonNode *file)
{
  g_autoptr (CptAttachment) attachment = cpt_attachment_new (name, format, bytes);
  g_autofree char *announced = cpt_text_key (cpt_json_get_string (file, "format"));
  gint64 count;

  if ((*announced == '\0' || g_str_equal (announced, format)) &&
      cpt_json_read_int (file, "nbTransactions", &count))
    cpt_record_set_int (attachment, "transactions", count);
  g_list_store_insert (
      files, g_str_equal (format, "csv") ? g_list_model_get_n_items (G_LIST_MODEL (files)) : 0, attachment);
}

static const char *
guess_format (const char *name)
{
  g_autofree char *folded = cpt_text_fold (name);

  return g_str_has_suffix (folded, ".csv") || g_str_equal (folded, "csv") ? "csv" : "cfonb120";
}

/* The bytes say better than the "zip" element whether they are packed. */
static gboolean
read_file (CptMtom *message, JsonNode *file, GListStore *files, GError **error)
{
  g_autoptr (GBytes) bytes = cpt_mtom_resolve (message, cpt_json_get (file, "data"), error);
  const char *name = cpt_json_get_string (file, "filename"), *format = cpt_json_get_string (file, "format");

  if (bytes == NULL)
    return FALSE;
  if (!cpt_zip_is_archive (bytes))
    {
      add_file (files, name, guess_format (format != NULL ? format : name), bytes, file);
      return TRUE;
    }

  g_autoptr (GPtrArray) members = cpt_zip_unpack (bytes, CPT_MAX_FILE_SIZE, NULL, error);
  for (guint i = 0; members != NULL && i < members->len; i++)
    {
      const CptZipMember *member = members->pdata[i];

      add_file (files, member->name,
                guess_format (members->len == 1 && format != NULL ? format : member->name), member->bytes,
                file);
    }
  return members != NULL;
}

gpointer
cpt_statements_reply_read_files (CptReply *reply, const CptRequest *request, GError **error)
{
  JsonNode *payload = get_payload (reply, NULL);
  JsonNode *listed = cpt_json_get (payload, "files/file");
  gint64 asked = g_ascii_strtoll (CPT_STATEMENTS_CALL (request->context)->id, NULL, 10);
  g_autoptr (GListStore) files = g_list_store_new (CPT_TYPE_ATTACHMENT);

  if (cpt_json_get_int (payload, "statementId", cpt_json_get_int (payload, "idStatement", asked)) != asked)
    {
      cpt_fail (error, CPT_ERROR_UNREADABLE,
                _ ("The service sent another statement than the one asked for."));
      return NULL;
    }
  for (guint i = 0; i < cpt_json_get_length (listed); i++)
    if (!read_file (CPT_MTOM (reply->unpacked), cpt_json_get_item (listed, i), files, error))
      return NULL;
  if (g_list_model_get_n_items (G_LIST_MODEL (files)) > 0)
    return g_steal_pointer (&files);
  cpt_fail (error, CPT_ERROR_UNREADABLE, _ ("The service sent no file for this statement."));
  return NULL;
}
