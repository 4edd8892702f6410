# The deepest stack below the function `root`, from gcc's -fcallgraph-info=su files.
# A call through a pointer counts as the library's I2C read; the port's own frames are left out.
BEGIN { FS = "\"" }

/^node:/ && match($4, /[0-9]+ bytes/) { frame[$2] = substr($4, RSTART, RLENGTH) + 0 }
/^node:/ && $2 ~ /:i2c_read$/ { reader = $2 }
/^edge:/ { callees[$2] = callees[$2] " " $4 }

function depth(name,    names, count, i, below, deepest) {
    count = split(callees[name], names, " ")
    for (i = 1; i <= count; i++) {
        if (names[i] != "__indirect_call") {
            below = depth(names[i])
        } else {
            below = name in port_callers || name == reader ? 0 : depth(reader)
        }
        deepest = below > deepest ? below : deepest
    }
    return frame[name] + deepest
}

END {
    port_callers["bqg_write"]
    port_callers["bqg_delay_us"]
    if (!(root in frame) || reader == "") {
        exit 1
    }
    print depth(root)
}
