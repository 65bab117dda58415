-module(parcel_sorter).

-callback sort(term()) -> ok.
