#include "sandbox/sbx-service.h"

gint64
sbx_now (void)
{
  return g_get_real_time () / 1000;
}

char *
sbx_format_time (gint64 milliseconds, const char *format)
{
  g_autoptr (GTimeZone) paris = cpt_time_zone_paris ();
  g_autoptr (GDateTime) utc = g_date_time_new_from_unix_utc (milliseconds / 1000);
  g_autoptr (GDateTime) local = g_date_time_to_timezone (utc, paris);

  return g_date_time_format (local, format);
}

char *
sbx_format_utc (gint64 milliseconds)
{
  g_autoptr (GDateTime) utc = g_date_time_new_from_unix_utc (milliseconds / 1000);
  g_autofree char *seconds = g_date_time_format (utc, SBX_LOCAL_TIME);

  return g_strdup_printf ("%s.%03dZ", seconds, (int) (milliseconds % 1000));
}

gboolean
sbx_is_due (SbxSandbox *sandbox, gint64 since, guint steps)
{
  gint64 pace = cpt_json_get_int (sandbox->settings, "pace", -1);

  return pace >= 0 && (sbx_now () - since) / steps >= pace;
}
