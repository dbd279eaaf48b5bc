/* Preloaded into the window, it holds up the making of a PDF while the file COMPTOIR_TEST_PDF_STALL exists.
 */

#include <cairo.h>
#include <dlfcn.h>
#include <glib.h>

void
cairo_show_page (cairo_t *cr)
{
  typeof (&cairo_show_page) real = dlsym (RTLD_NEXT, __func__);
  const char *flag = g_getenv ("COMPTOIR_TEST_PDF_STALL");

  while (flag != NULL && g_file_test (flag, G_FILE_TEST_EXISTS))
    g_usleep (20 * G_TIME_SPAN_MILLISECOND);
  real (cr);
}
