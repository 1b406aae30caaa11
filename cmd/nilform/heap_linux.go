package main

import "syscall"

// preferHugePages gives advice, which the system is free to refuse.
func preferHugePages(memory []byte) { _ = syscall.Madvise(memory, syscall.MADV_HUGEPAGE) }
