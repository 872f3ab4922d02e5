/* The classes of ooRexx that need threads, the file system or code that
   is made at run time. They are here so that using one is refused. */

::class "Alarm" public
::method new class external "refused"
::method unknown class external "refused"

::class "Buffer" public
::method new class external "refused"
::method unknown class external "refused"

::class "EventSemaphore" public
::method new class external "refused"
::method unknown class external "refused"

::class "File" public
::method new class external "refused"
::method unknown class external "refused"

::class "Message" public
::method new class external "refused"
::method unknown class external "refused"

::class "Method" public
::method new class external "refused"
::method unknown class external "refused"

::class "MutexSemaphore" public
::method new class external "refused"
::method unknown class external "refused"

::class "Pointer" public
::method new class external "refused"
::method unknown class external "refused"

::class "RexxQueue" public
::method new class external "refused"
::method unknown class external "refused"

::class "Routine" public
::method new class external "refused"
::method unknown class external "refused"

::class "Singleton" public
::method new class external "refused"
::method unknown class external "refused"

::class "StackFrame" public
::method new class external "refused"
::method unknown class external "refused"

::class "StreamSupplier" public
::method new class external "refused"
::method unknown class external "refused"

::class "Ticker" public
::method new class external "refused"
::method unknown class external "refused"

::class "TraceObject" public
::method new class external "refused"
::method unknown class external "refused"

::class "VariableReference" public
::method new class external "refused"
::method unknown class external "refused"

::class "WeakReference" public
::method new class external "refused"
::method unknown class external "refused"

::class "ArgUtil" public
::method new class external "refused"
::method unknown class external "refused"

::class "AlarmNotification" public
::method new class external "refused"
::method unknown class external "refused"

::class "MessageNotification" public
::method new class external "refused"
::method unknown class external "refused"
