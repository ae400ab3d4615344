package managed

import "syscall"

// stopWithParent has the kernel shut PostgreSQL down when Muster is killed.
func stopWithParent(attr *syscall.SysProcAttr) { attr.Pdeathsig = syscall.SIGINT }
