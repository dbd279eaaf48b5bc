/* Dialogs, from any widget. Every text is plain text. The calls that later versions of GTK and libadwaita
 * deprecate are all behind these functions. */

#pragma once

#include <adwaita.h>

#include "net/cpt-profile.h"

G_BEGIN_DECLS

/* A dialog, with the error's details one click away. A cancellation shows nothing. */
void cpt_show_error (gpointer widget, const char *heading, const GError *error);

/* For what a toast cannot hold. @extra: (transfer floating) */
void cpt_show_news (gpointer widget, const char *heading, const char *body, GtkWidget *extra);

/* Opens @window as a modal dialog over whatever is foremost above @widget. */
void cpt_present_dialog (gpointer window, gpointer widget);

/* The same for one that holds a table: it grows past its default size over a large main window. */
void cpt_present_large_dialog (gpointer window, gpointer widget);

/* Counts @window among the dialogs, and masks it as @parent (nullable) is. For cpt-open-forms.c. */
void cpt_dialog_prepare (gpointer window, GtkWindow *parent);

/* Returns: (transfer full) (element-type GtkWindow): the dialogs that are open, the latest first. */
GPtrArray *cpt_list_dialogs (void);

/* Closes every dialog and file chooser above the main @window, as if the agent had cancelled. Its open
 * forms stay. */
void cpt_dismiss_dialogs (GtkWindow *window);

/* Also closes the forms, and the dialogs of the other windows. */
void cpt_dismiss_everything (GtkWindow *window);

typedef enum
{
  CPT_ANSWER_CANCEL,
  CPT_ANSWER_ACCEPT,
  CPT_ANSWER_OTHER
} CptAnswer;

typedef struct
{
  const char *heading;
  const char *body;   /* (nullable) */
  const char *accept; /* a verb, with a mnemonic */
  const char *other;  /* (nullable): a third answer */
  gboolean destructive;
  gboolean enter_accepts; /* never for money */
  CptProfile *profile;    /* (nullable): repeats the profile and its environment */
  GtkWidget *extra;       /* (nullable) (transfer floating): ref it to read it afterwards */
  const char *to_type;    /* (nullable): the agent must type this before accepting */
  /* (nullable): asks why, under this label. Only Cancel can be answered until a reason is typed. */
  const char *reason_label;
  const char *reason; /* (nullable): what that field starts with, such as the reason of a try that failed */
} CptQuestion;

/* @widget is the callback's source, and is kept until then. */
void cpt_ask_async (gpointer widget, const CptQuestion *question, GAsyncReadyCallback callback,
                    gpointer user_data);
CptAnswer cpt_ask_finish (GAsyncResult *result);

/* For a @control in the extra of an open question that asks for no reason and no typing. */
void cpt_question_allow_accepting (GtkWidget *control, gboolean allowed);

/* Returns: (transfer full) (nullable): the reason that was typed, without the space around it. */
char *cpt_ask_dup_reason (GAsyncResult *result);

/* Keeps on @widget the reason for a change to @subject, so that a second try after a failure starts from it.
 * @reason: (nullable): NULL once the change is made. */
void cpt_keep_reason (gpointer widget, const char *subject, const char *reason);

/* Returns: (transfer none) (nullable) */
const char *cpt_get_kept_reason (gpointer widget, const char *subject);

/* Through the portal where there is one. @name: for saving. @widget is the callback's source. */
void cpt_choose_file_async (gpointer widget, GtkFileChooserAction action, const char *title, const char *name,
                            GAsyncReadyCallback callback, gpointer user_data);

/* Returns: (transfer full) (nullable): NULL when the agent cancelled. */
GFile *cpt_choose_file_finish (GAsyncResult *result);

/* The same for several files or folders. */
void cpt_choose_files_async (gpointer widget, GtkFileChooserAction action, const char *title,
                             GAsyncReadyCallback callback, gpointer user_data);

/* Returns: (transfer full) (element-type GFile): empty when the agent cancelled. */
GPtrArray *cpt_choose_files_finish (GAsyncResult *result);

/* Opens @file in the desktop's own viewer. */
void cpt_launch_file (gpointer widget, GFile *file);

/* The same for a link, such as a mailto: one, which must be escaped already. */
void cpt_launch_uri (gpointer widget, const char *uri);

void cpt_show_about (gpointer widget);

/* The CSS colour of @widget, for one that draws itself. */
GdkRGBA cpt_widget_get_color (gpointer widget);

G_END_DECLS
