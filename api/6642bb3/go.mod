module github.com/introot/introot

go 1.26.0
