//! Why a grammar has no parser.
