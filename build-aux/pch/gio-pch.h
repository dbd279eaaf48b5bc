/* Precompiled, since reading the libraries' headers takes most of the time of a build. */

#include <gio/gio.h>
#include <json-glib/json-glib.h>
