#include "net/cpt-request.h"

#include <string.h>

#include "core/cpt-limits.h"
#include "core/cpt-text.h"

static guint
hash_header_name (gconstpointer name)
{
  g_autofree char *lower = g_ascii_strdown (name, -1);

  return g_str_hash (lower);
}

static gboolean
header_names_equal (gconstpointer a, gconstpointer b)
{
  return g_ascii_strcasecmp (a, b) == 0;
}

CptRequest *
cpt_request_new (const char *method, const char *path, ...)
{
  CptRequest *self = g_atomic_rc_box_new0 (CptRequest);
  va_list args;

  self->method = method;
  self->target = g_string_new (NULL);
  self->headers = g_hash_table_new_full (hash_header_name, header_names_equal, g_free, g_free);
  self->limit = CPT_MAX_REPLY_SIZE;

  va_start (args, path);
  for (const char *slot; (slot = strstr (path, "%s")) != NULL; path = slot + 2)
    {
      const char *segment = va_arg (args, const char *);

      g_string_append_len (self->target, path, slot - path);
      /* No escape keeps these from naming another resource, so they are marked for the client to refuse. */
      if (cpt_text_is_empty (segment) || g_str_equal (segment, ".") || g_str_equal (segment, ".."))
        g_string_append_c (self->target, '#');
      else
        g_string_append_uri_escaped (self->target, segment, NULL, FALSE);
    }
  va_end (args);
  g_string_append (self->target, path);
  return self;
}

CptRequest *
cpt_request_ref (CptRequest *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
clear_request (gpointer data)
{
  CptRequest *self = data;

  g_string_free (self->target, TRUE);
  g_hash_table_unref (self->headers);
  g_clear_pointer (&self->body, g_bytes_unref);
  g_clear_pointer (&self->intent, cpt_intent_unref);
  g_clear_object (&self->context);
  g_free (self->content_type);
  g_free (self->correlation_id);
}

void
cpt_request_unref (CptRequest *self)
{
  g_atomic_rc_box_release_full (self, clear_request);
}

void
cpt_request_add_query (CptRequest *self, const char *name, const char *value)
{
  if (value == NULL)
    return;
  g_string_append_c (self->target, strchr (self->target->str, '?') != NULL ? '&' : '?');
  g_string_append_uri_escaped (self->target, name, NULL, FALSE);
  g_string_append_c (self->target, '=');
  g_string_append_uri_escaped (self->target, value, NULL, FALSE);
}

void
cpt_request_add_query_int (CptRequest *self, const char *name, gint64 value)
{
  g_autofree char *text = g_strdup_printf ("%" G_GINT64_FORMAT, value);

  cpt_request_add_query (self, name, text);
}

void
cpt_request_set_header (CptRequest *self, const char *name, const char *value)
{
  if (value != NULL)
    g_hash_table_replace (self->headers, g_strdup (name), g_strdup (value));
}

void
cpt_request_set_body (CptRequest *self, const char *content_type, GBytes *body)
{
  cpt_text_replace (&self->content_type, content_type);
  g_clear_pointer (&self->body, g_bytes_unref);
  self->body = body;
}

void
cpt_request_set_json (CptRequest *self, const char *content_type, JsonNode *json)
{
  char *text = cpt_json_print (json);

  cpt_request_set_body (self, content_type, g_bytes_new_take (text, strlen (text)));
}

CptIntent *
cpt_request_make_change (CptRequest *self, const char *action, const char *target)
{
  g_return_val_if_fail (self->intent == NULL, self->intent);
  self->intent = cpt_intent_new (action, target);
  return self->intent;
}
