#ifndef VRI_CORE_STACK_H
#define VRI_CORE_STACK_H

#include <stddef.h>

/* Calls a function that may take `bytes` of stack. Unless this thread is known to have that much
 * left, the call runs on a new thread, provided that one can be started. */
void vri_call_with_stack(size_t bytes, void *(*function)(void *), void *argument);

#endif
