/* One page of the sidebar. Each tab builds its own when it first shows it, and drops it when it closes. */

#pragma once

#include <adwaita.h>

#include "desk/cpt-desk.h"

G_BEGIN_DECLS

#define CPT_TYPE_SECTION (cpt_section_get_type ())
G_DECLARE_DERIVABLE_TYPE (CptSection, cpt_section, CPT, SECTION, AdwBin)

/* Each is optional. */
struct _CptSectionClass
{
  AdwBinClass parent_class;

  /* Called once, when the section has its desk and is in the window. */
  void (*start) (CptSection *self);
  /* Shows what the part of a location after "SECTION/" names. */
  void (*open) (CptSection *self, const char *id);
  /* Called after start, unless open is. */
  void (*open_home) (CptSection *self);
  void (*open_file) (CptSection *self, GFile *file);
  /* Whether files that are dropped on it now go to keep_files, as GFiles, instead of the viewer. */
  gboolean (*keeps_files) (CptSection *self);
  void (*keep_files) (CptSection *self, GPtrArray *files);
  void (*refresh) (CptSection *self);      /* F5 */
  void (*create) (CptSection *self);       /* Ctrl+N */
  void (*focus_filter) (CptSection *self); /* Ctrl+F */
  /* Shows what has changed, after cpt_section_catch_up_soon(). */
  void (*catch_up) (CptSection *self);
};

typedef struct
{
  const char *name;
  const char *label;    /* N_() */
  CptServiceId service; /* that it needs to be set up; CPT_N_SERVICES for none */
  GType (*get_type) (void);
  /* Optional: starts what runs for as long as the desk is open, whether or not the section is shown. */
  void (*watch) (GtkWidget *window, CptDesk *desk);
} CptSectionInfo;

GtkWidget *cpt_section_new (GType type, CptDesk *desk);

/* Returns: (transfer none) (nullable): NULL for a statement file that was opened with no profile. */
CptDesk *cpt_section_get_desk (gpointer self);

/* The desk of the section that holds @widget. Returns: (transfer none) (nullable) */
CptDesk *cpt_widget_get_desk (gpointer widget);

/* Makes cpt_widget_get_desk() give @desk within the window @dialog. */
void cpt_dialog_set_desk (gpointer dialog, CptDesk *desk);

/* That desk's client of @service. Returns: (transfer none) */
gpointer cpt_widget_get_client (gpointer widget, CptServiceId service);

/* Whether @widget has left the window, as with its profile. It can then ask or show nothing. */
gboolean cpt_widget_is_dropped (gpointer widget);

/* Says what is showing, so that Back and the next start return to it. @id: (nullable) */
void cpt_section_set_id (gpointer self, const char *id);
const char *cpt_section_get_id (CptSection *self);

void cpt_section_refresh (CptSection *self);

/* Calls @erased whenever a customer is erased, by this desk or by a colleague. */
void cpt_section_follow_erasures (gpointer self, void (*erased) (CptSection *self));

/* Changes come in bursts, as from a sync: this gathers them into one call of catch_up. */
void cpt_section_catch_up_soon (gpointer self);

/* Tells the tab around @widget that its title or its panes may have changed. */
void cpt_tell_tab (gpointer widget);

/* A number beside the section's name in the sidebar; 0 for none. */
void cpt_section_set_badge (GtkWidget *window, const char *section, guint count);

/* The icon of the section that @location (nullable) is in. Returns: (transfer full) */
char *cpt_location_dup_icon_name (const char *location);

G_END_DECLS
