#include "sandbox/sbx-faults.h"

#include "core/cpt-error.h"

#define LONGEST_STALL 3600

static const struct
{
  const char *name;
  SbxFault defaults;
} kinds[] = {
  { "drop-before", { SBX_FAULT_DROP_BEFORE } },
  { "drop-after", { SBX_FAULT_DROP_AFTER } },
  { "stall-before", { SBX_FAULT_STALL_BEFORE, .seconds = LONGEST_STALL } },
  { "stall-after", { SBX_FAULT_STALL_AFTER, .seconds = LONGEST_STALL } },
  { "error-before", { SBX_FAULT_ERROR_BEFORE, 500 } },
  { "error-after", { SBX_FAULT_ERROR_AFTER, 500 } },
  { "throttle", { SBX_FAULT_THROTTLE, 429, 1 } },
  { "garble", { SBX_FAULT_GARBLE, 200 } },
  { "cut", { SBX_FAULT_CUT } },
  { "html", { SBX_FAULT_HTML, 200 } },
  { "redirect", { SBX_FAULT_REDIRECT, 302 } },
  { "expire", { SBX_FAULT_EXPIRE } },
};

static const char *const texts[] = { "kind", "method", "path", "body", NULL };

static const struct
{
  const char *name;
  gint64 min, max;
} numbers[] = {
  { "count", -1, G_MAXINT },
  { "skip", 0, G_MAXINT },
  { "status", 200, 599 },
  { "seconds", 0, LONGEST_STALL },
};

static SbxFault
read_fault (JsonNode *rule)
{
  SbxFault fault = { SBX_FAULT_NONE };

  for (guint i = 0; i < G_N_ELEMENTS (kinds); i++)
    if (g_strcmp0 (kinds[i].name, cpt_json_get_string (rule, "kind")) == 0)
      fault = kinds[i].defaults;
  fault.status = cpt_json_get_int (rule, "status", fault.status);
  fault.seconds = cpt_json_get_int (rule, "seconds", fault.seconds);
  return fault;
}

JsonNode *
sbx_fault_parse (const char *spec)
{
  g_auto (GStrv) parts = g_strsplit (spec, ",", -1);
  JsonNode *rule = cpt_json_new_object ();

  for (char **part = parts; *part != NULL; part++)
    {
      char *equals = strchr (*part, '=');

      if (equals != NULL)
        *equals = '\0';
      cpt_json_set_string (rule, equals != NULL ? *part : "kind", equals != NULL ? equals + 1 : *part);
    }
  return rule;
}

static gboolean
is_option (JsonNode *rule, const char *name)
{
  gint64 value;

  for (guint i = 0; i < G_N_ELEMENTS (numbers); i++)
    if (g_str_equal (name, numbers[i].name))
      return cpt_json_read_int (rule, name, &value) && value >= numbers[i].min && value <= numbers[i].max;
  return g_strv_contains (texts, name);
}

gboolean
sbx_faults_add (JsonNode *faults, JsonNode *rule, GError **error)
{
  g_autoptr (GList) names = NULL;

  if (read_fault (rule).kind == SBX_FAULT_NONE)
    return cpt_fail (error, CPT_ERROR_USAGE, "Unknown kind of fault");
  names = json_object_get_members (json_node_get_object (rule));
  for (GList *name = names; name != NULL; name = name->next)
    if (!is_option (rule, name->data))
      return cpt_fail (error, CPT_ERROR_USAGE, "Wrong fault option: %s", (const char *) name->data);
  cpt_json_add (faults, cpt_json_copy (rule));
  return TRUE;
}

static gboolean
matches (JsonNode *rule, SbxRequest *request)
{
  const char *method = cpt_json_get_string (rule, "method");
  const char *path = cpt_json_get_string (rule, "path");
  const char *body = cpt_json_get_string (rule, "body");
  gsize size;
  const char *data = g_bytes_get_data (request->body, &size);

  return (method == NULL || g_ascii_strcasecmp (method, request->method) == 0) &&
         (path == NULL || strstr (request->path, path) != NULL) &&
         (body == NULL || (size > 0 && memmem (data, size, body, strlen (body)) != NULL));
}

SbxFault
sbx_faults_take (JsonNode *faults, SbxRequest *request)
{
  SBX_FOR_EACH (rule, faults)
    {
      gint64 count = cpt_json_get_int (rule, "count", 1);
      gint64 skip = cpt_json_get_int (rule, "skip", 0);

      if (count == 0 || !matches (rule, request))
        continue;
      if (skip == 0)
        {
          cpt_json_set_int (rule, "count", MAX (count - 1, -1));
          return read_fault (rule);
        }
      cpt_json_set_int (rule, "skip", skip - 1);
    }
  return (SbxFault){ SBX_FAULT_NONE };
}

gboolean
sbx_fault_intercept (const SbxFault *fault, SbxRequest *request)
{
  static const char page[] =
      "<!DOCTYPE html>\n<html><body><h1>Maintenance</h1><hr>Back soon.</body></html>\n";

  switch (fault->kind)
    {
    case SBX_FAULT_DROP_BEFORE:
      return TRUE;
    case SBX_FAULT_ERROR_BEFORE:
      sbx_reply_refusal (request, fault->status, soup_status_get_phrase (fault->status));
      return TRUE;
    case SBX_FAULT_THROTTLE:
      sbx_reply_refusal (request, fault->status, "Too many requests");
      sbx_reply_header (request, "Retry-After", "%u", fault->seconds);
      return TRUE;
    case SBX_FAULT_HTML:
      sbx_reply_bytes (request, fault->status, "text/html", g_bytes_new_static (page, strlen (page)));
      return TRUE;
    case SBX_FAULT_REDIRECT:
      sbx_reply_json (request, fault->status, NULL);
      sbx_reply_header (request, "Location", "%s/moved%s", request->sandbox->url, request->path);
      return TRUE;
    case SBX_FAULT_EXPIRE:
      if (request->service != NULL && request->service->expire != NULL)
        request->service->expire (request);
      else
        sbx_reply_refusal (request, SOUP_STATUS_UNAUTHORIZED, "The token has expired");
      return TRUE;
    default:
      return FALSE;
    }
}

void
sbx_fault_spoil (const SbxFault *fault, SbxRequest *request)
{
  static const char noise[] = "{\"\xff\xfe<\x01:[";

  if (fault->kind != SBX_FAULT_ERROR_AFTER && fault->kind != SBX_FAULT_GARBLE)
    return;
  soup_message_headers_remove (request->reply_headers, "Location");
  if (fault->kind == SBX_FAULT_ERROR_AFTER)
    sbx_reply_refusal (request, fault->status, soup_status_get_phrase (fault->status));
  else
    sbx_reply_bytes (request, fault->status, NULL, g_bytes_new_static (noise, strlen (noise)));
}
