#include "core/cpt-error.h"

#include <gio/gio.h>
#include <glib/gi18n.h>

typedef struct
{
  char *details[CPT_N_DETAILS];
} CptErrorPrivate;

static void
cpt_error_private_init (CptErrorPrivate *priv)
{
  *priv = (CptErrorPrivate){ 0 };
}

static void
cpt_error_private_copy (const CptErrorPrivate *from, CptErrorPrivate *to)
{
  for (guint i = 0; i < CPT_N_DETAILS; i++)
    to->details[i] = g_strdup (from->details[i]);
}

static void
cpt_error_private_clear (CptErrorPrivate *priv)
{
  for (guint i = 0; i < CPT_N_DETAILS; i++)
    g_free (priv->details[i]);
}

G_DEFINE_EXTENDED_ERROR (CptError, cpt_error)

gboolean
cpt_fail (GError **error, CptErrorCode code, const char *format, ...)
{
  va_list args;

  if (error == NULL)
    return FALSE;
  va_start (args, format);
  g_propagate_error (error, g_error_new_valist (CPT_ERROR, code, format, args));
  va_end (args);
  return FALSE;
}

void
cpt_error_set_detail (GError *error, CptErrorDetail detail, const char *value)
{
  if (error == NULL || error->domain != CPT_ERROR)
    return;

  char *copy = value != NULL && *value != '\0' ? g_utf8_make_valid (value, -1) : NULL;
  CptErrorPrivate *priv = cpt_error_get_private (error);
  g_free (priv->details[detail]);
  priv->details[detail] = copy;
}

const char *
cpt_error_get_detail (const GError *error, CptErrorDetail detail)
{
  if (error == NULL || error->domain != CPT_ERROR)
    return NULL;
  return cpt_error_get_private (error)->details[detail];
}

void
cpt_error_say_nothing_was_sent (GError *error)
{
  g_autofree char *cause = error->message;

  /* Translators: %s is a whole sentence that gives the cause */
  error->message = g_strdup_printf (_ ("%s Nothing was sent."), cause);
}

char *
cpt_error_describe_details (const GError *error)
{
  static const char *const labels[CPT_N_DETAILS] = {
    [CPT_DETAIL_HTTP_STATUS] = N_ ("HTTP status"),      [CPT_DETAIL_SERVICE_CODE] = N_ ("Service code"),
    [CPT_DETAIL_SERVICE_TEXT] = N_ ("Service message"), [CPT_DETAIL_CORRELATION_ID] = N_ ("Correlation id"),
    [CPT_DETAIL_JOURNAL_ENTRY] = N_ ("Journal entry"),
  };
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < CPT_N_DETAILS; i++)
    {
      const char *value = cpt_error_get_detail (error, i);

      if (value == NULL || labels[i] == NULL)
        continue;
      if (text->len > 0)
        g_string_append_c (text, '\n');
      /* Translators: a label, then its value */
      g_string_append_printf (text, _ ("%s: %s"), _ (labels[i]), value);
    }
  return g_string_free (text, text->len == 0);
}

gboolean
cpt_error_is_cancelled (const GError *error)
{
  return g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

gboolean
cpt_error_needs_sign_in (const GError *error)
{
  return g_error_matches (error, CPT_ERROR, CPT_ERROR_SIGN_IN) ||
         g_error_matches (error, CPT_ERROR, CPT_ERROR_EXPIRED);
}

gboolean
cpt_error_is_throttled (const GError *error)
{
  return g_strcmp0 (cpt_error_get_detail (error, CPT_DETAIL_HTTP_STATUS), "429") == 0;
}
