/* Precompiled, since reading the libraries' headers takes most of the time of a build. */

#include <adwaita.h>
#include <json-glib/json-glib.h>
#include <libsoup/soup.h>
