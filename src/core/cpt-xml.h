/* XML is read into the same tree as JSON, so that one set of accessors and field tables serves both.
 *
 *   <a:b id="1"><c>x</c><c>y</c><d xsi:nil="true"/><e Ccy="EUR">5</e></a:b>
 *   {"b": {"@id": "1", "c": ["x", "y"], "d": null, "e": {"@Ccy": "EUR", "#text": "5"}}}
 *
 * Namespaces are dropped. Text is trimmed, unless its element has xml:space="preserve".
 * A document with a DTD is refused. */

#pragma once

#include "core/cpt-json.h"

G_BEGIN_DECLS

/* @limit: in bytes. Returns: (transfer full) (nullable): an object whose one member is the root. */
JsonNode *cpt_xml_parse (const char *data, gsize size, gsize limit, GError **error);

/* Called as each element ends, with the names from the root down ("Document/Stmt/Ntry") and its line.
 * Setting *@keep to FALSE leaves @element out of the tree. Returning FALSE stops the reading. */
typedef gboolean (*CptXmlVisitor) (const char *path, guint line, JsonNode *element, gboolean *keep,
                                   gpointer user_data, GError **error);

/* cpt_xml_parse() for a long document, which @visitor consumes as it goes.
 * @encoding: (nullable): overrides the one that the document declares. @visitor: (nullable) */
JsonNode *cpt_xml_visit (const char *data, gsize size, gsize limit, const char *encoding,
                         CptXmlVisitor visitor, gpointer user_data, GError **error);

/* Appends @text as character data or an attribute value, without the characters that XML forbids. */
void cpt_xml_append_text (GString *out, const char *text);

/* Appends <name>text</name>, or nothing when @text is NULL. */
void cpt_xml_append_element (GString *out, const char *name, const char *text);

G_END_DECLS
