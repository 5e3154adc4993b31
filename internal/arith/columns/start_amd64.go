//go:build !purego

package columns

// Go's code for products of words is twice as long on amd64 as it need be, and the start is most of a short root.
const hasStartKernel = true
