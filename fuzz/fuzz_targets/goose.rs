#![no_main]

honkc_fuzz::front_end!(honkc::languages::goose::LANGUAGE);
