#pragma once

#include "sandbox/statements/sbx-ledger.h"
#include "sandbox/statements/sbx-statements.h"

G_BEGIN_DECLS

#define SBX_SOAP_NAMESPACE "http://aspone.fr/mb/webservices"
#define SBX_SOAP_TIME SBX_LOCAL_TIME ".000%:z"

/* sbx-soap.c: a reply being written. */
typedef struct
{
  SbxRequest *request;
  GString *xml;         /* what the response element holds */
  GString *attachments; /* MIME parts */
} SbxSoap;

/* What a pagination element asks for. */
typedef struct
{
  gint64 size, number;
  int direction; /* 1 or -1 */
  guint order;   /* an index in the names given */
} SbxPage;

void sbx_soap_init (SbxSoap *self, SbxRequest *request);
void sbx_soap_clear (SbxSoap *self);
/* A NULL @text is written as nil. */
void sbx_soap_add (SbxSoap *self, const char *name, const char *text);
/* @text: (transfer full) (nullable) */
void sbx_soap_take (SbxSoap *self, const char *name, char *text);
void sbx_soap_add_int (SbxSoap *self, const char *name, gint64 value);
void sbx_soap_attach (SbxSoap *self, const char *name, GBytes *content);
/* Replies with what was added, as @element of that schema @type. */
void sbx_soap_succeed (SbxSoap *self, const char *element, const char *type);
/* Replies with a business error, or a technical one when @code is NULL. Returns FALSE, as does a fault. */
gboolean sbx_soap_fail (SbxRequest *request, const char *code, const char *message);
gboolean sbx_soap_fault (SbxRequest *request, guint status, const char *code, const char *message);
/* The fault for an element that is missing or not of its type. */
gboolean sbx_soap_reject (SbxRequest *request, const char *element);
/* Replies and returns FALSE when @pagination is wrong. */
gboolean sbx_soap_read_page (SbxRequest *request, JsonNode *pagination, const char *const *orders,
                             SbxPage *page);
/* Cuts @list down to @page and adds the three counts. */
void sbx_soap_paginate (SbxSoap *self, const SbxPage *page, GArray *list);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (SbxSoap, sbx_soap_clear)

/* sbx-statements-auth.c. Replies and returns FALSE unless both logins in @header are right. */
gboolean sbx_statements_authenticate (SbxRequest *request, JsonNode *header);
void sbx_statements_unlock (SbxRequest *request);

/* sbx-statements-search.c */
void sbx_statements_search (SbxRequest *request, JsonNode *body);

/* sbx-statement-files.c. Results are (transfer full). */
GBytes *sbx_statement_write_cfonb (SbxSandbox *sandbox, const SbxStatement *statement, GArray *movements);
GBytes *sbx_statement_write_csv (const SbxStatement *statement, GArray *deleted);
char *sbx_statement_name_file (const SbxStatement *statement, const char *prefix, const char *extension);
/* Returns: (transfer none) */
const char *sbx_movement_get_type_name (const SbxMovement *movement);

G_END_DECLS
