# The deepest stack below the function `root`, from gcc's -fcallgraph-info=su files. The user's
# callbacks are left out. The library calls through two pointers of its own: the handle's `read`,
# taken as the I2C one, and an image run's phase, taken as any inner function of src/image.
BEGIN {
    FS = "\""
    runs_phases = "^bqg_(step|program)_image$"
    calls_user = "(:i2c_read|^bqg_write|^bqg_delay_us)$"
    image_calls_user = "/image/(rom|reader)\\.c"
}

/^node:/ && match($4, /[0-9]+ bytes/) {
    frame[$2] = substr($4, RSTART, RLENGTH) + 0
    if ($2 ~ /:i2c_read$/) {
        reader = $2
    }
    if ($4 ~ /\/image\// && $2 !~ /^bqg_[a-z]+_image$/) {
        phases = phases " " $2
    }
    leaves_library[$2] = $2 ~ calls_user || $4 ~ image_calls_user
}

/^edge:/ { callees[$2] = callees[$2] " " $4 }

function deepest_of(list, caller,    names, count, i, below, deepest) {
    count = split(list, names, " ")
    for (i = 1; i <= count; i++) {
        if (names[i] != "__indirect_call") {
            below = depth(names[i])
        } else if (caller ~ runs_phases) {
            below = deepest_of(phases)
        } else {
            below = leaves_library[caller] ? 0 : depth(reader)
        }
        deepest = below > deepest ? below : deepest
    }
    return deepest
}

function depth(name) {
    return frame[name] + deepest_of(callees[name], name)
}

END {
    if (!(root in frame) || reader == "") {
        exit 1
    }
    print depth(root)
}
