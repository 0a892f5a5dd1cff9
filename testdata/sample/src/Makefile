hello: hello.c
	$(CC) -o $@ $<
