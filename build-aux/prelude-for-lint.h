/* clang-tidy reads this first. GLib gives each type eight inline functions for g_autoptr and its kin, and
 * every check would go through thousands of them in each file. The analyzer follows none, so a prototype
 * does. */

#pragma once

#if __has_include(<glib.h>)
#include <glib.h>
#endif

#undef _GLIB_DEFINE_AUTOPTR_CLEANUP_FUNCS
#define _GLIB_DEFINE_AUTOPTR_CLEANUP_FUNCS(Type, Parent, cleanup)                                            \
  typedef Type *_GLIB_AUTOPTR_TYPENAME (Type);                                                               \
  typedef GList *_GLIB_AUTOPTR_LIST_TYPENAME (Type);                                                         \
  typedef GSList *_GLIB_AUTOPTR_SLIST_TYPENAME (Type);                                                       \
  void _GLIB_AUTOPTR_FUNC_NAME (Type) (void *), _GLIB_AUTOPTR_LIST_FUNC_NAME (Type) (void *),                \
      _GLIB_AUTOPTR_SLIST_FUNC_NAME (Type) (void *);
