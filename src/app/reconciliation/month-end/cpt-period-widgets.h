/* The parts of the Month end tab. Each widget that is returned is (transfer floating). */

#pragma once

#include <adwaita.h>

#include "features/reconciliation/closing/cpt-period-report.h"

G_BEGIN_DECLS

/* cpt-period-figures.c */

/* Each side's figures on a card, then the difference. @orientation: of the two cards. */
GtkWidget *cpt_period_figures_new (CptPeriodReport *report, GtkOrientation orientation);

/* The figures in short, for a question. */
GtkWidget *cpt_period_summary_new (CptPeriodReport *report);

/* For a supervisor: its account, its figures, and its draft to save. */
GtkWidget *cpt_period_review_new (CptPeriodReport *report);

/* cpt-period-checklist.c: what closing needs, with a way to each remedy. It is for the page. */
GtkWidget *cpt_period_checklist_new (CptPeriodReport *report);

/* cpt-period-history.c: the periods of its account. */
GtkWidget *cpt_period_history_new (CptPeriodReport *report, gboolean may_reopen);

/* cpt-period-acts.c. Each asks first. @widget: has a desk, and stays while the page does. */

/* @extension: "pdf" or "xlsx". */
void cpt_period_ask_to_save (GtkWidget *widget, CptPeriodReport *report, const char *extension);
void cpt_period_ask_to_save_kept (GtkWidget *widget, gint64 period, const char *extension);

/* @button: is off while it is being closed. */
void cpt_period_ask_to_close (GtkWidget *button, CptPeriodReport *report);

/* The latest period of the account of @report. */
void cpt_period_ask_to_reopen (GtkWidget *widget, CptPeriodReport *report);

G_END_DECLS
