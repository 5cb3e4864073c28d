/* This file is compiled without unwind tables, so no exception gets past this function. */
void retrocut_unwind_barrier(void (*body)(void *), void *data)
{
    body(data);
    /* A tail call would take this function off the stack. */
    volatile int done = 1;
    (void)done;
}
