package org.hufar.model;

/** How blocks are compressed. */
public enum Method {
    /** LZ77 followed by Huffman codes; the default. */
    LZ,
    /** Huffman codes alone. */
    HUFFMAN,
    /** Vitter's adaptive Huffman code, a fresh tree for each block. */
    ADAPTIVE,
    /** No compression. */
    STORE
}
